import type { ReactNode } from "react";
import { pasteBeaconAction } from "@/app/admin/rounds/actions";
import { LotterySteps } from "@/components/lottery/lottery-steps";
import { BeaconWait } from "@/components/steps/beacon-wait";
import { DrawForm } from "@/components/steps/draw-form";
import { JobProgress } from "@/components/steps/job-progress";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { PageHeader } from "@/components/ui/page-header";
import { beaconTime } from "@/lib/domain/lottery/beacon";
import { lotteryRecord } from "@/lib/server/lottery/lottery-record";
import { RELAYS, settings } from "@/lib/server/platform/settings";
import { drawAction } from "../../actions";
import { jobPage, type RoundProps } from "../round-page";

export default async function LotteryPage(props: RoundProps): Promise<ReactNode> {
  const { round, job, href, caption, canManage, when } = await jobPage(props, "read", "draw");
  const record = await lotteryRecord(round.id);
  return (
    <>
      <PageHeader title="Lottery" caption={caption}>
        One draw gives each child one position, which counts at every school. Nobody can steer it or repeat it.
      </PageHeader>
      {!record.frozen && <Callout title="The lottery can be drawn once the round is frozen" />}
      {round.state === "frozen" && record.beacon && (
        <BeaconWait
          beacon={record.beacon}
          when={when(beaconTime(record.beacon))}
          job={job}
          relay={settings().beacon.relays[0] ?? RELAYS[0]!}
          paste={canManage ? pasteBeaconAction.bind(null, round.id) : undefined}
        />
      )}
      {round.state === "frozen" && !record.beacon && (
        <JobProgress job={job}>
          {canManage && (
            <section className="card space-y-3">
              <h2>Enter the public value</h2>
              <p>
                This round named its source in advance: <strong>{round.publicSource}</strong>
              </p>
              <Callout tone="warn" title="There is no second draw">
                <p>A mistyped value cannot be corrected. Have someone read it back to you.</p>
              </Callout>
              <DrawForm action={drawAction.bind(null, round.id)} />
            </section>
          )}
        </JobProgress>
      )}
      {round.state === "drawn" && (
        <Callout tone="good" title="The lottery is drawn">
          {canManage && <ButtonLink href={`${href}/results`}>Go to the match</ButtonLink>}
        </Callout>
      )}
      <section className="space-y-3">
        <h2>The public record</h2>
        <LotterySteps round={round} record={record} />
      </section>
    </>
  );
}
