import { getNow } from "next-intl/server";
import type { ReactNode } from "react";
import { guaranteedSchools, GuaranteeNote } from "@/components/applications/guarantee-note";
import { HonestyPromise } from "@/components/applications/guidance/promise";
import { nameChoices } from "@/components/applications/ranking/name-choices";
import { RankingEditor } from "@/components/applications/ranking/ranking-editor";
import { Deadline } from "@/components/rounds/deadline";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { viewSchools } from "@/lib/server/applications/child-view";
import { openChildPage, type ChildProps } from "../child-page";

export default async function RankPage(props: ChildProps): Promise<ReactNode> {
  const { own, child, round, t, name, back } = await openChildPage(props);
  const [{ choices }, now] = await Promise.all([viewSchools(own), getNow()]);
  return (
    <div className="page pb-0">
      <PageHeader title={t("rank.title", { name })} back={back}>
        <p className="text-sm sm:text-base">
          <Deadline round={round} />
        </p>
      </PageHeader>
      <ClientMessages sections={["rank"]}>
        <RankingEditor
          applicationId={child.id}
          stored={{ ranking: child.ranking, version: child.rankingVersion }}
          submitted={child.submittedRanking}
          choices={nameChoices(choices, round.policy, t)}
          hasGuarantee={guaranteedSchools(choices).length > 0}
          msToDeadline={round.closesAt.getTime() - now.getTime()}
          promise={
            <>
              <HonestyPromise roundId={round.id} folds />
              <GuaranteeNote choices={choices} />
            </>
          }
        />
      </ClientMessages>
    </div>
  );
}
