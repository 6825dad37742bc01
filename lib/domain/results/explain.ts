import { scoreAt } from "@/lib/domain/applications/eligibility";
import { tierAt } from "@/lib/domain/lottery/snapshot-types";
import type { SnapshotStudent } from "../lottery/snapshot-types";
import type { Policy } from "../rounds/policy";
import type { Placement, Reason, SchoolOutcome, SeatKind, Standing } from "./outcome-types";

type StandingAt = (kind: SeatKind) => Standing;

/** Where she stands in the order of one kind of seat. */
export function standingAt(
  student: Pick<SnapshotStudent, "tiers" | "baseTier" | "groups" | "scores">,
  position: number,
  { schoolId, reserve }: SeatKind,
): Standing {
  const score = scoreAt(student, schoolId);
  const standing = { tier: tierAt(student, schoolId), position, ...(score !== undefined && { score }) };
  if (reserve === null) return standing;
  const inGroup = student.groups?.some(
    ({ group, schools }) => group === reserve && (schools?.includes(schoolId) ?? true),
  );
  return { ...standing, inGroup: inGroup ?? false };
}

/** Negative when `a` stands before `b` in one order. */
export function compareStandings(a: Standing, b: Standing): number {
  return (
    Number(b.inGroup ?? false) - Number(a.inGroup ?? false) ||
    a.tier - b.tier ||
    (b.score ?? 0) - (a.score ?? 0) ||
    a.position - b.position
  );
}

function cutoffReason({ schoolId, seats, kinds }: SchoolOutcome, own: StandingAt): Reason & { kind: "cutoff" } {
  const lines = kinds.flatMap(({ reserve, cutoff }) =>
    cutoff ? [{ reserve, own: own({ schoolId, reserve }), cutoff }] : [],
  );
  return { schoolId, kind: "cutoff", seats, lines };
}

function takenReason({ schoolId, seats, kinds }: SchoolOutcome, own: StandingAt): Reason {
  // One priority may have been traded for both open and reserved seats here. The weaker trade is the line to meet.
  const weakest = new Map<string, SeatKind & { cutoff: Standing }>();
  for (const trade of kinds.flatMap(({ trades }) => trades)) {
    const key = JSON.stringify([trade.schoolId, trade.reserve]);
    const other = weakest.get(key);
    if (!other || compareStandings(other.cutoff, trade.cutoff) < 0) weakest.set(key, trade);
  }
  const lines = [...weakest.values()].map((trade) => ({ ...trade, own: own(trade) }));
  return { schoolId, kind: "taken", seats, lines };
}

function reasonAt(school: SchoolOutcome, { mechanism }: Policy, type: string | undefined, own: StandingAt): Reason {
  const { schoolId } = school;
  if (school.seats === 0) return { schoolId, kind: "no_seats" };

  const quota = school.quotas.find((each) => each.type === type && each.filled >= each.cap);
  const quotaReason: Reason | undefined = quota && {
    schoolId,
    kind: "quota",
    type: quota.type,
    cap: quota.cap,
    own: own({ schoolId, reserve: null }),
    cutoff: mechanism === "ttc" ? null : quota.cutoff,
  };
  // A quota that filled did so no later than the school, so under TTC it is what stopped her.
  if (mechanism === "ttc") return quotaReason ?? takenReason(school, own);

  const reason = cutoffReason(school, own);
  const behindEveryone = reason.lines.every((line) =>
    mechanism === "serial" ? line.own.position > line.cutoff.position : compareStandings(line.own, line.cutoff) > 0,
  );
  // A quota is blamed only where the school's own cutoff does not explain it, or where it let nobody in.
  const cutoffExplains = school.filled === school.seats && behindEveryone && quota?.cap !== 0;
  return quotaReason && !cutoffExplains ? quotaReason : reason;
}

/**
 * Why she did not get each school that she ranked above her placement, in her order.
 * @param schoolOutcomes Those of the schools she ranked, at least.
 */
export function explainPlacement(
  policy: Policy,
  student: SnapshotStudent,
  placement: Pick<Placement, "grade" | "schoolId" | "position">,
  schoolOutcomes: SchoolOutcome[],
): Reason[] {
  const { grade, schoolId, position } = placement;
  const outcomes = new Map(schoolOutcomes.filter((each) => each.grade === grade).map((each) => [each.schoolId, each]));
  const rank = schoolId === null ? -1 : student.ranking.indexOf(schoolId);
  return (rank < 0 ? student.ranking : student.ranking.slice(0, rank)).map((id): Reason => {
    const bar = student.barred?.find(({ schoolId: barredAt }) => barredAt === id);
    if (bar) return { ...bar, kind: "ineligible" };
    const outcome = outcomes.get(id);
    if (!outcome) throw new Error(`The outcome of school ${id} in grade ${grade} is needed to explain a placement.`);
    return reasonAt(outcome, policy, student.type, (kind) => standingAt(student, position, kind));
  });
}
