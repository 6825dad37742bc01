import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { takesEdits } from "@/lib/domain/applications/child-progress";
import { isUnfrozen } from "@/lib/domain/rounds/round-states";
import { withdrawAction } from "../actions";
import { childPage, type ChildProps } from "../child-page";

export default async function WithdrawPage(props: ChildProps): Promise<ReactNode> {
  const { child, round, t, name, href, back } = await childPage(props);
  if (child.withdrawnAt || !(isUnfrozen(round.state) || takesEdits(child, round))) redirect(href);
  return (
    <div className="page-narrow">
      <PageHeader title={t("withdraw.title", { name })} back={back}>
        {!child.late && t(round.acceptsLists ? "withdraw.lead" : "withdraw.leadLate")}
      </PageHeader>
      <div className="flex flex-wrap gap-3 *:max-sm:w-full">
        <ActionButton variant="danger" action={withdrawAction.bind(null, child.id)}>
          {t("withdraw.yes")}
        </ActionButton>
        <ButtonLink href={href} variant="secondary">
          {t("withdraw.no")}
        </ButtonLink>
      </div>
    </div>
  );
}
