import { seedFrom } from "@/lib/domain/lottery/lottery";
import { snapshotText } from "@/lib/domain/lottery/snapshot";
import { sha256 } from "@/lib/domain/platform/sha256";
import type { Placement } from "@/lib/domain/results/outcome-types";
import { runRound, verifyRound } from "@/lib/domain/results/run-round";
import { checkOrigins, checkSeatChanges, checkYearChanges } from "@/lib/domain/seats/check-seats";
import { MarketError } from "@/lib/matching";
import type { Bundle, BundleRun } from "./bundle";

/** Each way in which a bundle contradicts itself, as a sentence. None means that it is verified. */
export function checkBundle(bundle: Bundle): string[] {
  const { lottery, snapshotHash, runs } = bundle;
  const failures: string[] = [];
  if (sha256(lottery.secret) !== lottery.commitment) {
    failures.push("The lottery secret is not the one that was committed to: its SHA-256 is not the commitment.");
  }
  if (seedFrom(lottery.secret, lottery.publicValue) !== lottery.seed) {
    failures.push("The seed is not the SHA-256 of the secret and the public value.");
  }
  if (runs[0]?.snapshotHash !== snapshotHash) {
    failures.push("The first run's snapshot hash is not the one that was posted at the freeze.");
  }
  return failures.concat(
    runs.flatMap((run, place) => {
      const unexplained = place > 0 && !run.reason?.trim() ? ["This repair gives no reason."] : [];
      const lost = place === 0 && run.snapshot.markets.some(({ students }) => students.some((each) => each.lost));
      if (lost) unexplained.push("Only a repair can add a lost application.");
      return [...unexplained, ...checkRun(run, lottery.seed)].map((failure) => `Run ${place + 1}: ${failure}`);
    }),
    checkSeats(bundle),
  );
}

function checkSeats({ runs, afterPublishing, year }: Bundle): string[] {
  const since = afterPublishing ? runs.slice(afterPublishing.run - 1) : [];
  if (!year) return afterPublishing ? checkSeatChanges(since, afterPublishing.changes) : [];
  if (afterPublishing && since.length === 0) return ["The published run is not in the bundle."];
  return [
    ...new Set(runs.flatMap(({ snapshot }) => checkOrigins(snapshot, year.freeSeats))),
    ...checkYearChanges(year.round, since, year.freeSeats, year.changes),
  ];
}

function checkRun({ snapshot, snapshotHash, placements }: BundleRun, seed: string): string[] {
  const altered =
    sha256(snapshotText(snapshot)) === snapshotHash
      ? []
      : [
          "The snapshot does not match its hash: a ranking, seat count, tier or rule was changed after the hash was made.",
        ];
  const students = snapshot.markets.flatMap((market) => market.students);
  if (new Set(students.map(({ id }) => id)).size < students.length) {
    return [...altered, "The snapshot lists a student twice."];
  }
  try {
    // The verifier judges the seats by itself. The replay is for the figures that families were shown beside them.
    const violations = verifyRound(snapshot, seed, placements).map(({ message }) => message);
    return altered.concat(differences(placements, runRound(snapshot, seed).placements), violations);
  } catch (error) {
    if (!(error instanceof MarketError)) throw error;
    return [...altered, `The snapshot cannot be run: ${error.message}`];
  }
}

const FIGURES: [name: string, of: (placement: Placement) => string | number | null][] = [
  ["school", ({ schoolId }) => schoolId],
  ["lottery position", ({ position }) => position],
  ["ticket", ({ ticket }) => ticket],
  ["choice", ({ choice }) => choice],
  ["tier", ({ tier }) => tier],
  ["reserve", ({ reserve }) => reserve],
  ["traded priority", ({ via }) => via && `${via.schoolId} (${via.reserve ?? "open"} seats)`],
];

function differences(stated: Placement[], replayed: Placement[]): string[] {
  const statedById = new Map(stated.map((placement) => [placement.studentId, placement]));
  return replayed.flatMap((right) => {
    const given = statedById.get(right.studentId);
    if (!given) return `Student ${right.studentId} has no placement.`;
    const [name, of] = FIGURES.find(([, figure]) => figure(given) !== figure(right)) ?? [];
    if (!of) return [];
    return `Student ${right.studentId}'s ${name} is given as ${of(given) ?? "none"}, but the replay gives ${of(right) ?? "none"}.`;
  });
}
