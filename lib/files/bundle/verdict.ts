import { beaconTime, isQuicknet } from "@/lib/domain/lottery/beacon";
import type { RoundOrigins, YearBook } from "@/lib/domain/seats/check-seats";
import { type FreeSeatOrigin, freeSeats } from "@/lib/domain/seats/free-seats";
import { isSeatChange } from "@/lib/domain/seats/list-changes";
import type { Bundle } from "./bundle";
import { checkBundle } from "./check-bundle";

const FAILURES_SHOWN = 50;

/** What `fairseat verify` prints and the page shows. */
export interface Verdict {
  verified: boolean;
  lines: string[];
  warnings: string[];
  /** A bundle that was forged whole agrees with itself, and only the public record can show it up. */
  toCompare: [label: string, value: string][];
}

function describeFreeSeats(year: string, origins: RoundOrigins): string {
  const total = (of: (origin: FreeSeatOrigin) => number): number => origins.reduce((sum, each) => sum + of(each), 0);
  const [seats, held, offered, owed] = (["seats", "held", "offered", "owed"] as const).map((key) =>
    total((each) => each[key]),
  );
  return `It had ${total((each) => freeSeats(each).seats)} free seats of ${year}: of ${seats}, ${held} were held, ${offered} offered and ${owed} owed to waiting children.`;
}

function describeLists({ changes, automatic }: YearBook): string[] {
  const began = changes.findIndex(({ kind }) => kind === "carried");
  const offers = changes.slice(began + 1).filter((change) => isSeatChange(change) && change.source === "waiting_list");
  return [
    `Offers from waiting lists, each to the first child waiting who fits: ${offers.length}.`,
    ...(began > 0
      ? [`The lists were not recorded before change ${began + 1}, so the order of earlier offers is not checked.`]
      : []),
    ...(automatic ? [] : ["The district makes its offers in batches, so a seat may be free until the next."]),
  ];
}

function describe({ round, runs, afterPublishing, year }: Bundle): string[] {
  const lines = [
    `Verified: ${round}`,
    ...runs.map(({ reason, placements, snapshot }, place) => {
      const repair = place === 0 ? "" : ` It is a repair: ${reason}`;
      return `Run ${place + 1} is the ${snapshot.policy.mechanism} result for all ${placements.length} students.${repair}`;
    }),
  ];
  if (afterPublishing) {
    const changes = year?.changes.filter(isSeatChange) ?? afterPublishing.changes;
    lines.push(
      `Run ${afterPublishing.run} was published. Changes of seats ${year ? "in its year" : "since"}, all within the rules: ${changes.length}.`,
    );
    lines.push(
      ...(year
        ? describeLists(year)
        : ["A bundle of format 1 has no waiting lists, so the order of offers is not checked."]),
    );
  }
  if (year?.freeSeats.length) lines.push(describeFreeSeats(year.name, year.freeSeats));
  return lines;
}

function postedValues({ lottery, snapshotHash, runs: [frozen, ...repairs] }: Bundle): Verdict["toCompare"] {
  const { beacon } = frozen!.snapshot;
  const values: Verdict["toCompare"] = [
    ["Commitment", lottery.commitment],
    ["Snapshot hash", snapshotHash],
    ["Public value", `${lottery.publicValue} (${lottery.publicSource})`],
  ];
  if (beacon)
    values.push([
      "Beacon",
      `round ${beacon.round} of ${isQuicknet(beacon) ? "drand quicknet" : "another network"}, at ${beaconTime(beacon).toISOString()}`,
    ]);
  if (repairs.length === 0) values.push(["Repairs", "none"]);
  return [
    ...values,
    ...repairs.map(({ snapshotHash: hash }, place): [string, string] => [`Repair ${place + 1}`, hash]),
  ];
}

export function verdictOn(bundle: Bundle): Verdict {
  const failures = checkBundle(bundle);
  const { beacon } = bundle.runs[0]!.snapshot;
  const warnings =
    beacon && !isQuicknet(beacon)
      ? [
          `This draw did not use drand's public network. Whoever holds the private half of this key could know the value in advance: ${beacon.publicKey}`,
        ]
      : [];
  if (failures.length === 0)
    return { verified: true, lines: describe(bundle), warnings, toCompare: postedValues(bundle) };
  const more = failures.length > FAILURES_SHOWN ? [`And ${failures.length - FAILURES_SHOWN} more.`] : [];
  return {
    verified: false,
    lines: ["Not verified.", ...failures.slice(0, FAILURES_SHOWN), ...more],
    warnings,
    toCompare: [],
  };
}
