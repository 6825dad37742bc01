import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { ChildCard } from "@/components/applications/child-card";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { requireVisitor } from "@/lib/server/access/request";
import { listInvitations } from "@/lib/server/applications/guardians";
import { listOwnChildren } from "@/lib/server/applications/own-child";
import { listPublicRounds } from "@/lib/server/rounds/public-rounds";
import { seatsOfChild } from "@/lib/server/seats/child-seats";
import { answerInvitationAction } from "./actions";

export default async function MyChildrenPage(): Promise<ReactNode> {
  const visitor = await requireVisitor();
  const [t, children, invitations, rounds] = await Promise.all([
    getTranslations("family"),
    listOwnChildren(visitor),
    listInvitations(visitor),
    listPublicRounds(),
  ]);
  const offered = await Promise.all(
    children.map(
      async ({ child, round }) => round.state === "published" && (await seatsOfChild(child.id)).offers.length > 0,
    ),
  );
  const open = rounds.filter((round) => round.acceptsLists);
  const addButtons = open.map(({ id, name }) => (
    <ButtonLink
      key={id}
      href={`/family/add?round=${id}`}
      variant={children.length > 0 ? "secondary" : "primary"}
      className="max-sm:w-full"
    >
      {open.length > 1 ? t("addFor", { round: name }) : t(children.length > 0 ? "addAnother" : "add")}
    </ButtonLink>
  ));
  return (
    <div className="page-narrow space-y-5">
      <PageHeader title={t("title")} caption={<bdi>{visitor.email}</bdi>} />
      {invitations.map(({ applicationId, invitedBy }) => (
        <Callout key={applicationId} title={t("invited", { email: invitedBy })}>
          <div className="flex flex-wrap gap-2">
            <ActionButton small action={answerInvitationAction.bind(null, applicationId, true)}>
              {t("accept")}
            </ActionButton>
            <ActionButton small variant="secondary" action={answerInvitationAction.bind(null, applicationId, false)}>
              {t("decline")}
            </ActionButton>
          </div>
        </Callout>
      ))}
      {children.length === 0 ? (
        <EmptyState title={t("empty")}>
          <p>{t(open.length > 0 ? "emptyHelp" : "nothingOpen")}</p>
          <div className="flex flex-wrap justify-center gap-3">{addButtons}</div>
        </EmptyState>
      ) : (
        <>
          <ul className="space-y-4">
            {children.map((own, index) => (
              <ChildCard key={own.child.id} own={own} hasOffer={offered[index]!} />
            ))}
          </ul>
          <div className="flex flex-wrap gap-3">{addButtons}</div>
        </>
      )}
      <ul>
        {rounds
          .filter(({ state }) => state === "published")
          .map(({ id, name }) => (
            <li key={id}>
              <Link href={`/family/add?round=${id}`} className="link inline-block py-2">
                {t("applyLate", { round: name })}
              </Link>
            </li>
          ))}
        <li>
          <Link href="/family/letter" className="link inline-block py-2">
            {t("haveLetter")}
          </Link>
        </li>
      </ul>
    </div>
  );
}
