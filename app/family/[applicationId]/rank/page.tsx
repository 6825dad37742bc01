import { getNow } from "next-intl/server";
import type { ReactNode } from "react";
import { pickedSchools } from "@/app/picked-schools";
import { guaranteedSchools, GuaranteeNote } from "@/components/applications/guarantee-note";
import { HonestyPromise } from "@/components/applications/guidance/promise";
import { nameChoices } from "@/components/applications/ranking/name-choices";
import { RankingEditor } from "@/components/applications/ranking/ranking-editor";
import { firstNameOf } from "@/components/households/child-words";
import { AmendedNote } from "@/components/rounds/amendments";
import { Deadline } from "@/components/rounds/deadline";
import { Callout } from "@/components/ui/callout";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { newestOfEach } from "@/lib/domain/applications/family-overview";
import { listOwnChildren } from "@/lib/server/applications/own-child";
import { withReach } from "@/lib/server/chances/view-chances";
import { listAmendments } from "@/lib/server/rounds/public-rounds";
import { seatsOfChild } from "@/lib/server/seats/child-seats";
import { viewSchools } from "@/lib/server/seats/shares";
import { type ChildProps, openChildPage } from "../child-page";

export default async function RankPage(props: ChildProps): Promise<ReactNode> {
  const { own, child, round, visitor, t, name, back } = await openChildPage(props);
  const [view, { held }, amendments, now, family, picked] = await Promise.all([
    viewSchools(own),
    seatsOfChild(child.id),
    listAmendments(round),
    getNow(),
    child.ranking.length === 0 ? listOwnChildren(visitor) : [],
    pickedSchools(),
  ]);
  const choices = await withReach(own, view);
  const offered = (ids: string[]): string[] => ids.filter((id) => choices.some((choice) => choice.id === id));
  const starters = [
    { label: t("rank.startFromPicked"), ranking: offered(picked) },
    ...newestOfEach(family.filter((other) => other.child.id !== child.id)).map((other) => ({
      label:
        other.child.childId === child.childId
          ? t("rank.startFromEarlier", { round: other.round.name })
          : t("rank.startFrom", { name: firstNameOf(other.child, t) }),
      ranking: offered(other.child.ranking),
    })),
  ].filter(({ ranking }) => ranking.length > 0);
  const lateLead = (
    <Callout title={t("late.title")}>
      <p>
        {t("late.lead")} {t("late.freeOnly")}
      </p>
    </Callout>
  );
  return (
    <div className="page pb-0">
      <PageHeader title={t("rank.title", { name })} back={back}>
        <p className="text-sm sm:text-base">
          <Deadline round={round} late={child.late} />
        </p>
      </PageHeader>
      <ClientMessages sections={["rank", "chance"]}>
        <RankingEditor
          applicationId={child.id}
          stored={{ ranking: child.ranking, version: child.rankingVersion }}
          submitted={child.submittedRanking}
          starters={starters}
          choices={nameChoices(choices, round.policy, t)}
          hasSeatAnyway={held !== null || (!child.late && guaranteedSchools(choices).length > 0)}
          msToDeadline={child.late ? Number.MAX_SAFE_INTEGER : round.closesAt.getTime() - now.getTime()}
          promise={
            <>
              {!child.late && (
                <div className="mb-3 empty:hidden">
                  <AmendedNote amendments={amendments} since={child.submittedAt ?? child.createdAt} />
                </div>
              )}
              {child.late ? lateLead : <HonestyPromise roundId={round.id} folds />}
              {held && (
                <Callout tone="good" title={t("late.keeps", { name, school: held.schoolName })} className="mt-3" />
              )}
              {!child.late && <GuaranteeNote choices={choices} />}
            </>
          }
        />
      </ClientMessages>
    </div>
  );
}
