import { barAt } from "@/lib/domain/applications/eligibility";
import { beaconTime } from "@/lib/domain/lottery/beacon";
import { randomnessOf } from "@/lib/domain/lottery/beacon-signature";
import { seedFrom } from "@/lib/domain/lottery/lottery";
import type { Snapshot, SnapshotStudent } from "@/lib/domain/lottery/snapshot-types";
import { sha256 } from "@/lib/domain/platform/sha256";
import type { Placement } from "@/lib/domain/results/outcome-types";
import { runRound, verifyRound } from "@/lib/domain/results/run-round";
import { hasPrivateCodes } from "@/lib/domain/rounds/policy";
import { checkOrigins, checkSeatChanges, checkYear, type YearBook } from "@/lib/domain/seats/check-seats";
import type { SeatChange } from "@/lib/domain/seats/seat-ledger";
import { MarketError } from "@/lib/matching";
import type { Bundle, BundleRun } from "./bundle";
import { formatOneChanges } from "./format-one";
import { orderedJson, hashOfSnapshot } from "@/lib/domain/lottery/snapshot-text";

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
    checkBeacon(bundle),
    checkRepairs(bundle),
    runs.flatMap((run, place) => {
      const unexplained = place > 0 && !run.reason?.trim() ? ["This repair gives no reason."] : [];
      const lost = place === 0 && run.snapshot.markets.some(({ students }) => students.some((each) => each.lost));
      if (lost) unexplained.push("Only a repair can add a lost application.");
      return [...unexplained, ...checkRun(run, lottery.seed)].map((failure) => `Run ${place + 1}: ${failure}`);
    }),
    checkSeats(bundle),
  );
}

function checkBeacon({ lottery: { beacon: drawn, publicValue }, runs }: Bundle): string[] {
  const named = runs[0]?.snapshot.beacon;
  if (!named) return drawn ? ["The draw gives a beacon, and the snapshot names none."] : [];
  if (!drawn) return [`The snapshot names beacon round ${named.round}, and the draw gives no signature.`];
  const value = randomnessOf(named, drawn.signature);
  if (value === null)
    return [`The beacon is wrong: the signature is not that of round ${named.round}, which the freeze named.`];
  return [
    ...(value === publicValue
      ? []
      : [`The beacon is wrong: the public value is not the randomness of round ${named.round}.`]),
    ...(beaconTime(named) > new Date(drawn.frozenAt)
      ? []
      : [`The beacon is wrong: round ${named.round} was out before the freeze.`]),
  ];
}

/** A repair corrects inputs. It changes no rule and no ticket, and none that was posted may be missing. */
function checkRepairs({ repairs: posted, runs: [frozen, ...repairs], year }: Bundle): string[] {
  if (year && !posted) return ["The bundle does not list its repairs."];
  const hashes = repairs.map(({ snapshotHash }) => snapshotHash);
  const rulesOf = ({ snapshot }: BundleRun): string => orderedJson({ ...snapshot, markets: [] });
  const ticketsOf = ({ snapshot }: BundleRun): string =>
    JSON.stringify(
      snapshot.markets.map(({ students }) =>
        students.filter(({ lost }) => !lost).map((each) => [each.id, each.lotteryId, each.ticketId]),
      ),
    );
  return [
    ...(posted ?? [])
      .filter((hash) => !hashes.includes(hash))
      .map((hash) => `A repair is missing: no run has the posted fingerprint ${hash}.`),
    ...repairs.flatMap((run, index) => [
      ...(posted && !posted.includes(run.snapshotHash) ? [`Run ${index + 2}: This repair was not posted.`] : []),
      ...(rulesOf(run) === rulesOf(frozen!)
        ? []
        : [`Run ${index + 2}: A repair cannot change the policy or the beacon.`]),
      ...(ticketsOf(run) === ticketsOf(frozen!)
        ? []
        : [`Run ${index + 2}: A repair cannot change who has which ticket.`]),
    ]),
  ];
}

function checkSeats({ runs, afterPublishing, year }: Bundle): string[] {
  const since = afterPublishing ? runs.slice(afterPublishing.run - 1) : [];
  if (afterPublishing && since.length === 0) return ["The published run is not in the bundle."];
  // No release that drew from codes or a beacon left its waiting lists unrecorded.
  const mustRecord = runs.some(({ snapshot }) => snapshot.beacon || hasPrivateCodes(snapshot.policy));
  if (mustRecord && (!year || publishedUnrecorded(year)))
    return ["The round's waiting lists were recorded, and the bundle leaves them out."];
  if (!year) return afterPublishing ? checkSeatChanges(since, afterPublishing.changes) : [];

  return [
    ...new Set(runs.flatMap(({ snapshot }) => checkOrigins(snapshot, year.freeSeats))),
    ...checkYear(year, since),
    ...checkRepeated(since, afterPublishing?.changes ?? [], formatOneChanges(year, runs)),
  ];
}

/** Programs written for format 1 read these, so they must say what the year's book says. */
function checkRepeated(since: BundleRun[], repeated: SeatChange[], own: SeatChange[] | null): string[] {
  if (repeated.length === 0 || outline(own) === outline(repeated)) return [];
  const faults = checkSeatChanges(since, repeated);
  return faults.length > 0 ? faults : ["The round's changes of seats are not those of its year."];
}

const outline = (changes: SeatChange[] | null): string =>
  JSON.stringify(
    changes?.map(({ kind, grade, schoolId, studentId, source, seats, quotas, type, reason }) => [
      kind,
      grade,
      schoolId,
      studentId,
      source,
      seats,
      quotas,
      type,
      reason,
    ]),
  );

function publishedUnrecorded({ changes, round }: YearBook): boolean {
  const began = changes.findLastIndex(({ kind }) => kind === "carried");
  return changes.slice(0, Math.max(0, began)).some((change) => "round" in change && change.round === round);
}

function checkRun({ snapshot, snapshotHash, placements }: BundleRun, seed: string): string[] {
  const altered =
    hashOfSnapshot(snapshot) === snapshotHash
      ? []
      : [
          "The snapshot does not match its hash: a ranking, seat count, tier or rule was changed after the hash was made.",
        ];
  const students = snapshot.markets.flatMap((market) => market.students);
  if (new Set(students.map(({ id }) => id)).size < students.length) {
    return [...altered, "The snapshot lists a student twice."];
  }
  altered.push(...misstatedBars(snapshot));
  try {
    // The verifier judges the seats by itself. The replay is for the figures that families were shown beside them.
    const violations = verifyRound(snapshot, seed, placements).map(({ message }) => message);
    return altered.concat(differences(placements, runRound(snapshot, seed).placements), violations);
  } catch (error) {
    if (!(error instanceof MarketError)) throw error;
    return [...altered, `The snapshot cannot be run: ${error.message}`];
  }
}

/** The match goes by facts and scores, and the waiting lists by `barred`, so the two must agree. */
function misstatedBars({ markets }: Snapshot): string[] {
  return markets.flatMap(({ schools, students }) => {
    const byId = new Map(schools.map((school) => [school.id, school]));
    const isRight = (student: SnapshotStudent): boolean =>
      String(student.ranking.filter((id) => byId.has(id) && barAt(student, byId.get(id)!))) ===
      String((student.barred ?? []).map(({ schoolId }) => schoolId));
    return students
      .filter((student) => !isRight(student))
      .map(({ id }) => `Student ${id}'s facts and scores do not give the eligibility that is stated.`);
  });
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
