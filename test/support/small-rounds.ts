import fc from "fast-check";
import { DEFAULT_POLICY } from "@/lib/domain/rounds/policy";
import { smallMarkets } from "./small-markets";

/** Adds each guaranteed school that a list leaves out, as a snapshot does. */
export function withRanking(student, list) {
  const leftOut = (student.guaranteed ?? []).filter((id) => !list.includes(id));
  return { ...student, ranking: [...list, ...leftOut], added: leftOut.length };
}

function toSnapshotStudent({ id, ranking, type, groups, tiers, baseTier = 4 }, guaranteed) {
  // Tier 1 is kept for guarantees.
  const entries = Object.entries(tiers).filter(([schoolId]) => schoolId !== guaranteed);
  const student = {
    id,
    type,
    groups,
    baseTier: baseTier + 1,
    tiers: entries.map(([schoolId, tier]) => ({ tier: tier + 1, schools: [schoolId] })),
  };
  if (!guaranteed) return { ...student, ranking };
  const withGuarantee = { guaranteed: [guaranteed], tiers: [{ tier: 1, schools: [guaranteed] }, ...student.tiers] };
  return withRanking({ ...student, ...withGuarantee }, ranking);
}

/** One-grade snapshots with quotas, reserves and guarantees, each with a seed. */
export function smallRounds(mechanism, size) {
  return smallMarkets(size).chain(({ schools, students, fillOrder }) => {
    const guarantee = fc.constantFrom(...Array(1 + 2 * schools.length), ...schools.map(({ id }) => id));
    return fc.tuple(fc.nat(), fc.tuple(...students.map(() => guarantee))).map(([seed, guarantees]) => {
      const market = {
        grade: "K",
        schools: schools.map(({ id, capacity, quotas, reserves }) => ({
          id,
          seats: capacity,
          quotas: quotas && Object.entries(quotas),
          reserves,
        })),
        students: students.map((student, index) => toSnapshotStudent(student, guarantees[index])),
      };
      return {
        snapshot: { policy: { ...DEFAULT_POLICY, mechanism, fillOrder }, markets: [market] },
        seed: String(seed),
      };
    });
  });
}

/** A one-grade snapshot for tests that state their own schools and students. */
export function snapshotOf(schools, students, policy = {}) {
  const complete = students.map((student) => ({ baseTier: 4, tiers: [], ...student }));
  return { policy: { ...DEFAULT_POLICY, ...policy }, markets: [{ grade: "K", schools, students: complete }] };
}
