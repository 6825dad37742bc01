import type { ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { KeepFresh } from "@/components/ui/keep-fresh";
import { beaconPath, type NamedBeacon } from "@/lib/domain/lottery/beacon";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { RoundJob } from "@/lib/server/steps/round-job";
import { PasteBeaconForm } from "./draw-form";
import { JobProgress } from "./job-progress";

interface Props {
  beacon: NamedBeacon;
  /** The beacon's time, in words. */
  when: string;
  job: RoundJob | undefined;
  relay: string;
  /** Absent for those who may only read. */
  paste?: (values: { pasted: string }) => Promise<ActionResult>;
}

/** Between a freeze and the draw that it set. */
export function BeaconWait({ beacon, when, job, relay, paste }: Props): ReactNode {
  const isOut = job?.isDue ?? true;
  const address = relay.replace(/\/$/, "") + beaconPath(beacon);
  return (
    <>
      {job?.status === "failed" ? (
        <JobProgress job={job} />
      ) : (
        <Callout title={isOut ? "Fetching the beacon" : `The lottery draws itself on ${when}`}>
          <p role="status">
            {isOut ? `${job?.stage ?? "Asking the relays"}…` : `It will use round ${beacon.round} of the beacon.`}
          </p>
          <p className="text-muted text-sm">
            You can leave this page. The server keeps asking until a relay answers, and a delay changes nothing.
          </p>
          <KeepFresh everyMs={2000} />
        </Callout>
      )}
      {isOut && paste && (
        <section className="card space-y-3">
          <h2>If this server reaches no relay</h2>
          <p>
            Open{" "}
            <a href={address} target="_blank" rel="noreferrer" className="link">
              beacon round {beacon.round}
            </a>{" "}
            on any device, and paste what it shows. Only the network’s own signature is accepted.
          </p>
          <PasteBeaconForm action={paste} />
        </section>
      )}
    </>
  );
}
