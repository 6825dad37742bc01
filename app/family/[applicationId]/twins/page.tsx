import { getFormatter } from "next-intl/server";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { atHomePage } from "@/app/family/[applicationId]/child-page";
import { firstNameOf } from "@/components/households/child-words";
import { ActionButton } from "@/components/ui/action-button";
import { PageHeader } from "@/components/ui/page-header";
import { Tag } from "@/components/ui/tag";
import { siblingsInLottery } from "@/lib/server/applications/shared-ticket";
import { shareTicketAction } from "../actions";
import type { ChildProps } from "../child-page";

export default async function TwinsPage(props: ChildProps): Promise<ReactNode> {
  const { own, child, visitor, t, href, back } = await atHomePage(props);
  const [twins, format] = await Promise.all([siblingsInLottery(visitor, own), getFormatter()]);
  if (twins.length === 0) redirect(href);
  const names = format.list([child, ...twins].map((twin) => firstNameOf(twin, t)));
  return (
    <div className="page-narrow space-y-4">
      <PageHeader title={t("twins.title", { names })} back={back} />
      {(["share", "separate"] as const).map((choice) => (
        <section key={choice} className="card space-y-3">
          <h2>{t(`twins.${choice}.title`)}</h2>
          {(choice === "share") === (child.ticketGroup !== null) && <Tag tone="good">{t("twins.chosen")}</Tag>}
          <p>{t(`twins.${choice}.help`)}</p>
          <ActionButton variant="secondary" action={shareTicketAction.bind(null, child.id, choice === "share")}>
            {t(`twins.${choice}.action`)}
          </ActionButton>
        </section>
      ))}
    </div>
  );
}
