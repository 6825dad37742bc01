import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { nameChoices } from "@/components/applications/ranking/name-choices";
import { OrderTrial } from "@/components/applications/ranking/order-trial";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { publishedResult } from "@/lib/server/results/published-result";
import { getOfferRules } from "@/lib/server/seats/offer-rules";
import { viewSchools } from "@/lib/server/seats/shares";
import { tryOrderAction } from "../actions";
import { childPage, type ChildProps } from "../child-page";

export default async function TryPage(props: ChildProps): Promise<ReactNode> {
  const { own, child, round, t, name, href } = await childPage(props);
  if (own.apart) redirect(href);
  const result = (await publishedResult(own)) ?? redirect(`${href}/result`);
  const { choices } = await viewSchools(own);
  return (
    <div className="page-narrow">
      <PageHeader title={t("trial.title")} back={{ href: `${href}/result`, label: t("result.title", { name }) }}>
        {t("trial.lead")}
      </PageHeader>
      <ClientMessages sections={["rank", "trial"]}>
        <OrderTrial
          nearest={(await getOfferRules(round.id)).nearestFallback}
          used={result.student.ranking}
          placedAt={result.placement.schoolId}
          choices={nameChoices(choices, round.policy, t)}
          tryOrder={tryOrderAction.bind(null, child.id)}
        />
      </ClientMessages>
    </div>
  );
}
