import type { ReactNode } from "react";
import { FreezeForm } from "@/components/steps/freeze-form";
import { JobProgress } from "@/components/steps/job-progress";
import { Callout } from "@/components/ui/callout";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { hasReached, isUnfrozen } from "@/lib/domain/rounds/round-states";
import { jobPage, type RoundProps } from "../round-page";
import { freezeAction } from "./actions";
import { ReadinessChecks } from "./readiness-checks";

export default async function ReadinessPage(props: RoundProps): Promise<ReactNode> {
  const page = await jobPage(props, "read", "freeze");
  const { round, job, href, caption, canManage } = page;
  const frozen = hasReached(round.state, "frozen");
  return (
    <div className="max-w-3xl space-y-6">
      <PageHeader title="Readiness" caption={caption}>
        What to look at before the freeze, while it can still be put right.
      </PageHeader>
      {frozen && (
        <Callout tone="good" role="status" title="This round is frozen">
          <p>
            Every child’s tiers are stored with their reasons. See them by{" "}
            <Link href={`${href}/applicants`}>child</Link> or by <Link href={`${href}/schools`}>school</Link>, or go on
            to <Link href={`${href}/lottery`}>the draw</Link>.
          </p>
        </Callout>
      )}
      {/* The page refreshes often during the freeze, and the checks read every list. */}
      {(frozen || !job || job.status === "failed") && <ReadinessChecks {...page} />}
      {isUnfrozen(round.state) && (
        <section className="card space-y-4">
          <h2>Freeze</h2>
          <p>
            Freezing computes every child’s tiers, locks schools, seats and lists, and posts their fingerprint for the
            public. It cannot be undone.
          </p>
          {round.state === "closed" && canManage ? (
            <JobProgress job={job}>
              <FreezeForm
                byBeacon={round.byBeacon}
                shortfall={job?.options?.shortfall ?? []}
                action={freezeAction.bind(null, round.id)}
              />
            </JobProgress>
          ) : (
            <p className="text-muted">An admin can freeze the round once it has closed.</p>
          )}
        </section>
      )}
    </div>
  );
}
