import type { GivenLottery } from "@/lib/domain/lottery/lottery";
import { type SnapshotStudent, tierAt } from "@/lib/domain/lottery/snapshot-types";
import {
  type Assignment,
  cutoffs,
  type MarketDocument,
  match,
  type Mechanism,
  readMarket,
  type SchoolCutoffs,
  verify,
  type Violation,
} from "@/lib/matching";
import { poolName } from "@/lib/matching/cutoffs";
import { NONE } from "@/lib/matching/market";
import { violation } from "@/lib/matching/verify/violation";
import { type DrawnTicket, drawPositions } from "../lottery/lottery";
import { toMarketDocument } from "../lottery/market-document";
import type { Snapshot, SnapshotMarket } from "../lottery/snapshot-types";
import type { Policy } from "../rounds/policy";
import { standingAt } from "./explain";
import type { Placement, RoundOutcome, Standing } from "./outcome-types";

export type RoundViolation = Violation & { grade: string };
type Seat = Pick<Placement, "studentId" | "grade" | "schoolId">;

/** A result that the verifier refused. Each line of the message names a rule, a student and a school. */
export class VerificationError extends Error {
  override name = "VerificationError";

  constructor(readonly violations: Violation[]) {
    super(violations.map(({ message }) => message).join("\n"));
  }
}

const toAssignment = (seats: Seat[]): Assignment => seats.map(({ studentId, schoolId }) => [studentId, schoolId]);

const inGrade = (grade: string, violations: Violation[]): RoundViolation[] =>
  violations.map((found) => ({ ...found, grade, message: `Grade ${grade}: ${found.message}` }));

export function requireVerified(
  grade: string,
  document: MarketDocument,
  result: Assignment,
  mechanism: Mechanism,
): void {
  const violations = verify(document, result, mechanism);
  if (violations.length > 0) throw new VerificationError(inGrade(grade, violations));
}

/** The engine numbers children 1, 2, 3…, which a lost application between two of them would shift. */
function restorePostedPositions(outcomes: SchoolCutoffs<Standing>[], draws: DrawnTicket[]): void {
  const posted = draws.map(({ position }) => position).sort((a, b) => a - b);
  const lines = outcomes.flatMap(({ kinds, quotas }) => [
    ...kinds,
    ...quotas,
    ...kinds.flatMap(({ trades }) => trades),
  ]);
  for (const line of lines)
    if (line.cutoff) line.cutoff = { ...line.cutoff, position: posted[line.cutoff.position - 1]! };
}

/** The engine's tiers at a scored school are not the policy's, so each cutoff is read again from the child who set it. */
function restoreScores(outcomes: SchoolCutoffs<Standing>[], students: SnapshotStudent[], draws: DrawnTicket[]): void {
  const byPosition = new Map(draws.map(({ position }, index) => [position, students[index]!]));
  for (const { schoolId, kinds, quotas } of outcomes)
    for (const line of [...kinds, ...quotas, ...kinds.flatMap(({ trades }) => trades)]) {
      const kind = { schoolId, reserve: null, ...line };
      if (line.cutoff) line.cutoff = standingAt(byPosition.get(line.cutoff.position)!, line.cutoff.position, kind);
    }
}

function runGrade(
  source: SnapshotMarket,
  policy: Policy,
  seed: string | GivenLottery,
  mechanism: Mechanism,
): RoundOutcome {
  const { grade, students } = source;
  const draws =
    typeof seed === "string"
      ? drawPositions(students, seed)
      : students.map(({ id }) => ({ position: seed.get(id)!, ticket: "" }));
  const document = toMarketDocument(source, policy, draws);
  // Serial ignores priorities, and so reserves. Its outcome must not say that anyone took a reserved seat.
  const schools = document.schools.map((school) => (mechanism === "serial" ? { ...school, reserves: [] } : school));
  const market = readMarket({ ...document, schools });
  const matching = match(market, mechanism);

  const placements = students.map((student, index): Placement => {
    const pool = matching.pool[index]!;
    const seat = pool === NONE ? null : poolName(market, pool);
    return {
      studentId: student.id,
      grade,
      schoolId: seat && seat.schoolId,
      choice: seat && student.ranking.indexOf(seat.schoolId) + 1,
      tier: seat && tierAt(student, seat.schoolId),
      position: draws[index]!.position,
      ticket: draws[index]!.ticket,
      reserve: seat && seat.reserve,
      via: seat && matching.via ? poolName(market, matching.via[index]!) : null,
    };
  });

  requireVerified(grade, document, toAssignment(placements), mechanism);

  // Every student of a snapshot has a base tier, so no cutoff lacks a tier.
  const outcomes = cutoffs(market, matching, mechanism) as SchoolCutoffs<Standing>[];
  if (students.some(({ lost }) => lost)) restorePostedPositions(outcomes, draws);
  if (source.schools.some(({ scored }) => scored)) restoreScores(outcomes, students, draws);
  return { placements, schools: outcomes.map((outcome) => ({ grade, ...outcome })) };
}

/** Draws, matches and verifies every grade. Placements come in the snapshot's order. */
export function runRound(
  snapshot: Snapshot,
  seed: string | GivenLottery,
  mechanism: Mechanism = snapshot.policy.mechanism,
): RoundOutcome {
  const grades = snapshot.markets.map((market) => runGrade(market, snapshot.policy, seed, mechanism));
  return {
    placements: grades.flatMap(({ placements }) => placements),
    schools: grades.flatMap(({ schools }) => schools),
  };
}

/** What is wrong with the schools that these placements give: nothing, if they are the round's one right result. */
export function verifyRound(
  snapshot: Snapshot,
  seed: string,
  placements: Seat[],
  mechanism: Mechanism = snapshot.policy.mechanism,
): RoundViolation[] {
  const grades = new Set(snapshot.markets.map(({ grade }) => grade));
  const strays = placements
    .filter(({ grade }) => !grades.has(grade))
    .flatMap(({ grade, studentId }) =>
      inGrade(grade, [violation(1, { id: studentId }, null, "there is no such grade")]),
    );

  return strays.concat(
    snapshot.markets.flatMap((market) => {
      const document = toMarketDocument(market, snapshot.policy, drawPositions(market.students, seed));
      // The snapshot may come from anyone's bundle, and the verifier takes a well-formed market for granted.
      readMarket(document);
      const assignment = toAssignment(placements.filter(({ grade }) => grade === market.grade));
      return inGrade(market.grade, verify(document, assignment, mechanism));
    }),
  );
}
