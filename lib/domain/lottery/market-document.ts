import { barAt, isRestricted, scoreAt } from "@/lib/domain/applications/eligibility";
import type { Policy } from "@/lib/domain/rounds/policy";
import type { SnapshotSchool } from "@/lib/domain/schools/seat-rules";
import type { MarketDocument } from "@/lib/matching";
import type { DrawnTicket } from "./lottery";
import { type SnapshotMarket, type SnapshotStudent, tierAt } from "./snapshot-types";

/** Lists are shared between schools that ask the same, as hundreds may all require residence. */
function eligibleFinder({ students }: SnapshotMarket): (school: SnapshotSchool) => string[] | undefined {
  const decidedAt = new Set(students.flatMap(({ overrides = [] }) => overrides.map(({ schoolId }) => schoolId)));
  const lists = new Map<string, string[]>();
  return (school) => {
    if (!isRestricted(school)) return undefined;
    const key = JSON.stringify([school.requires, school.scored || decidedAt.has(school.id) ? school.id : null]);
    if (!lists.has(key))
      lists.set(
        key,
        students.filter((student) => !barAt(student, school)).map(({ id }) => id),
      );
    return lists.get(key);
  };
}

/** The engine knows only tiers, so at a scored school each tier and score together become one. */
function tiersWithScores({ schools, students }: SnapshotMarket): Map<SnapshotStudent, SnapshotStudent["tiers"]> {
  const changed = new Map<SnapshotStudent, SnapshotStudent["tiers"]>();
  for (const { id } of schools.filter(({ scored }) => scored)) {
    const entrants = students.flatMap((student) =>
      scoreAt(student, id) === undefined ? [] : { student, tier: tierAt(student, id), score: scoreAt(student, id)! },
    );
    entrants.sort((a, b) => a.tier - b.tier || b.score - a.score);
    let level = 0;
    entrants.forEach(({ student, tier, score }, place) => {
      if (tier !== entrants[place - 1]?.tier || score !== entrants[place - 1]?.score) level++;
      const others = (changed.get(student) ?? student.tiers).map((entry) => ({
        ...entry,
        schools: entry.schools.filter((other) => other !== id),
      }));
      changed.set(student, [...others, { tier: level, schools: [id] }]);
    });
  }
  return changed;
}

/** One grade of a snapshot with its lottery, as the engine and the verifier read it. */
export function toMarketDocument(
  market: SnapshotMarket,
  policy: Policy,
  draws: Pick<DrawnTicket, "position">[],
): MarketDocument {
  const [eligibleAt, scoredTiers] = [eligibleFinder(market), tiersWithScores(market)];
  return {
    fillOrder: policy.fillOrder,
    schools: market.schools.map((school) => {
      const { id, seats, quotas, reserves } = school;
      return {
        id,
        capacity: seats,
        quotas: quotas && Object.fromEntries(quotas),
        reserves,
        eligible: eligibleAt(school),
      };
    }),
    students: market.students.map((student, index) => {
      const { id, ranking, type, tiers, baseTier, groups } = student;
      return {
        id,
        ranking,
        type,
        tiers: scoredTiers.get(student) ?? tiers,
        baseTier,
        groups,
        lottery: draws[index]!.position,
      };
    }),
  };
}
