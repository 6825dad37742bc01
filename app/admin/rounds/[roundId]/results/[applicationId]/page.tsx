import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { firstNameOf, fullNameOf } from "@/components/households/child-words";
import { ResultView } from "@/components/results/result-view";
import { CurrentSeat, isAsMatched } from "@/components/seats/current-seat";
import { Callout } from "@/components/ui/callout";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { orNotFound } from "@/lib/server/access/boundary";
import { previewResult } from "@/lib/server/results/review-results";
import { listSchools } from "@/lib/server/schools/list-schools";
import { seatsOfChild } from "@/lib/server/seats/child-seats";
import { getOfferRules } from "@/lib/server/seats/offer-rules";
import { roundPage, type RoundProps } from "../../round-page";

export default async function PreviewPage(props: RoundProps<"applicationId">): Promise<ReactNode> {
  const { visitor, round, href, caption } = await roundPage(props, "oversee");
  const { child, result } = await orNotFound(previewResult(visitor, round, (await props.params).applicationId));
  const t = await getTranslations();
  const published = hasReached(round.state, "published");
  const [seats, { nearestFallback }] = await Promise.all([seatsOfChild(child.id), getOfferRules(round.id)]);
  const [name, withdrawn] = [firstNameOf(child, t), child.withdrawnAt !== null];
  const [school] = seats.held ? await listSchools({ id: seats.held.roundId }, [seats.held.schoolId]) : [];
  const headline =
    published && !isAsMatched(result, seats, child) ? (
      <CurrentSeat {...{ name, seats, school, withdrawn }} late={child.late && !child.listEnteredAt} />
    ) : undefined;
  return (
    <div className="max-w-2xl space-y-6">
      <PageHeader
        title={fullNameOf(child, t)}
        caption={caption}
        back={{ href: `${href}/results`, label: "All results" }}
      />
      <Callout title={published ? "This is what her family reads" : "A preview: her family cannot see this yet"}>
        <p>
          Student ID <bdi>{child.studentId}</bdi>.{" "}
          <Link href={`${href}/applicants/${child.id}`}>Open her application</Link>
        </p>
        {!published && nearestFallback && result?.placement.schoolId === null && (
          <p>
            As results are published she gets the nearest school with a seat left, if there is one. Her page will then
            lead with that.
          </p>
        )}
      </Callout>
      {result ? (
        <ResultView result={result} name={name} headline={headline} />
      ) : (
        <EmptyState title="This application was not in the lottery" />
      )}
    </div>
  );
}
