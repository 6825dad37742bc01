import type { ReactNode } from "react";
import { InviteForm } from "@/components/applications/invite-form";
import { ActionButton } from "@/components/ui/action-button";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { Tag } from "@/components/ui/tag";
import { isOver } from "@/lib/domain/rounds/round-states";
import { guardiansShownTo } from "@/lib/server/applications/guardians";
import { cancelInvitationAction, inviteAction } from "../actions";
import { childPage, type ChildProps } from "../child-page";

export default async function GuardiansPage(props: ChildProps): Promise<ReactNode> {
  const { own, child, round, visitor, t, back } = await childPage(props);
  const { joined, invited } = await guardiansShownTo(visitor, own);
  const canChange = !isOver(round.state) && !own.apart;
  return (
    <div className="page-narrow space-y-5">
      <PageHeader title={t("guardians.title")} back={back}>
        {t(own.apart ? "guardians.apartNote" : "guardians.lead")}
      </PageHeader>
      <ul className="card space-y-3">
        {[...joined, ...invited].map(({ email }, index) => (
          <li key={index} className="flex flex-wrap items-center gap-2">
            <bdi className="me-auto min-w-0 font-medium">{email || t("guardians.someoneApart")}</bdi>
            <Tag tone={index < joined.length ? "good" : "info"}>
              {t(index < joined.length ? "guardians.joined" : "guardians.invited")}
            </Tag>
            {canChange && index >= joined.length && (
              <ActionButton small variant="secondary" action={cancelInvitationAction.bind(null, child.id, email)}>
                {t("guardians.cancel")}
              </ActionButton>
            )}
          </li>
        ))}
      </ul>
      {canChange && (
        <ClientMessages sections={["guardians"]}>
          <InviteForm action={inviteAction.bind(null, child.id)} />
        </ClientMessages>
      )}
    </div>
  );
}
