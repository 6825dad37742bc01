import type { RoundOrigins } from "@/lib/domain/seats/check-seats";
import { freeSeats, type FreeSeatOrigin } from "@/lib/domain/seats/free-seats";
import { readBundle } from "@/lib/files/bundle/bundle";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { printable } from "@/lib/files/formats/problems";
import { progress } from "./progress";
import { openFile } from "./source-file";

const FAILED = 1;
const FAILURES_SHOWN = 50;

function describeFreeSeats(year: string, origins: RoundOrigins): string {
  const total = (of: (origin: FreeSeatOrigin) => number): number => origins.reduce((sum, each) => sum + of(each), 0);
  const [seats, held, offered, owed] = (["seats", "held", "offered", "owed"] as const).map((key) =>
    total((each) => each[key]),
  );
  return `It had ${total((each) => freeSeats(each).seats)} free seats of ${year}: of ${seats}, ${held} were held, ${offered} offered and ${owed} owed to waiting children.`;
}

export function verifyBundle(file: string): void {
  const bundle = readBundle(openFile(file));
  progress("Replaying the round");
  const failures = checkBundle(bundle);
  if (failures.length > 0) {
    const more = failures.length > FAILURES_SHOWN ? [`And ${failures.length - FAILURES_SHOWN} more.`] : [];
    console.error(["Not verified.", ...failures.slice(0, FAILURES_SHOWN), ...more].map(printable).join("\n"));
    process.exitCode = FAILED;
    return;
  }

  const { round, lottery, snapshotHash, runs, afterPublishing, year } = bundle;
  const lines = [
    `Verified: ${round}`,
    ...runs.map(({ reason, placements, snapshot }, place) => {
      const repair = place === 0 ? "" : ` It is a repair: ${reason}`;
      return `Run ${place + 1} is the ${snapshot.policy.mechanism} result for all ${placements.length} students.${repair}`;
    }),
    ...(afterPublishing
      ? [
          `Run ${afterPublishing.run} was published. Changes of seats ${year ? "in its year" : "since"}, all within the rules: ${(year ?? afterPublishing).changes.length}.`,
        ]
      : []),
    ...(year?.freeSeats.length ? [describeFreeSeats(year.name, year.freeSeats)] : []),
    // A bundle that was forged whole agrees with itself, and only the public record can show it up.
    "Now check that these are the values that the district posted:",
    `  Commitment     ${lottery.commitment}`,
    `  Snapshot hash  ${snapshotHash}`,
    `  Public value   ${lottery.publicValue} (${lottery.publicSource})`,
  ];
  console.log(lines.map(printable).join("\n"));
}
