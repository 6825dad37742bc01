import { MECHANISMS } from "@/lib/matching";
import type { Snapshot } from "../lottery/snapshot-types";
import { CHOICE_BANDS, choiceBand } from "../results/choices-received";
import { compareMechanisms, type Locations, type RuleResult } from "../results/compare";
import { runRound } from "../results/run-round";
import { tierLadder, type Policy } from "../rounds/policy";
import { milesBetween } from "../schools/geo";

/** The upper edges of the bands of distance; the last band has none. */
export const MILE_EDGES = [0.5, 1, 2, 3, 5];

export interface Demand {
  grade: string;
  schoolId: string;
  seats: number;
  rankedFirst: number;
  ranked: number;
  filled: number;
}

/** Totals only. A count that depends on the lottery is the mean over the lotteries. */
export interface Rehearsal {
  policy: Policy;
  children: number;
  lotteries: number;
  demand: Demand[];
  /** By `CHOICE_BANDS`. */
  choices: number[];
  /** Placed children by their tier at the school they got, tier 1 first. */
  tiers: number[];
  /** Placed children whose home and school have coordinates, by `MILE_EDGES`. */
  distances: number[];
  rules: RuleResult[];
}

interface RehearsalOptions {
  seed: string;
  lotteries: number;
  locations: Locations;
  /** Told what is about to be done. */
  report: (stage: string, percent: number) => Promise<void>;
}

function demandByGrade({ markets }: Snapshot): Map<string, Map<string, Demand>> {
  return new Map(
    markets.map(({ grade, schools, students }) => {
      const demand = new Map(
        schools.map(({ id, seats }) => [id, { grade, schoolId: id, seats, rankedFirst: 0, ranked: 0, filled: 0 }]),
      );
      for (const { ranking, added = 0 } of students) {
        ranking.slice(0, ranking.length - added).forEach((id, place) => {
          demand.get(id)!.ranked++;
          if (place === 0) demand.get(id)!.rankedFirst++;
        });
      }
      return [grade, demand];
    }),
  );
}

/** Runs the round's own rule, and then every rule, on the same throwaway lotteries. */
export async function rehearse(snapshot: Snapshot, options: RehearsalOptions): Promise<Rehearsal> {
  const { seed, lotteries, locations, report } = options;
  const { policy, markets } = snapshot;
  const students = markets.flatMap((market) => market.students);
  const demand = demandByGrade(snapshot);
  const choices = CHOICE_BANDS.map(() => 0);
  const tiers = tierLadder(policy).map(() => 0);
  const distances = [...MILE_EDGES, Infinity].map(() => 0);

  for (let lottery = 1; lottery <= lotteries; lottery++) {
    await report(`Matching on throwaway lottery ${lottery} of ${lotteries}`, 10 + (30 * lottery) / lotteries);
    runRound(snapshot, `${seed}:${lottery}`).placements.forEach(({ grade, schoolId, choice, tier }, index) => {
      const { id, ranking, added = 0 } = students[index]!;
      choices[choiceBand(choice, choice! <= ranking.length - added)]!++;
      if (schoolId === null) return;
      demand.get(grade)!.get(schoolId)!.filled++;
      tiers[tier! - 1]!++;
      const [home, school] = [locations.homes.get(id), locations.schools.get(schoolId)];
      if (!home || !school) return;
      const miles = milesBetween(home, school);
      distances[MILE_EDGES.filter((edge) => miles > edge).length]!++;
    });
  }

  const compared = MECHANISMS.filter((mechanism) => mechanism !== "serial" || policy.mechanism === "serial");
  await report(`Comparing ${compared.length} rules`, 40);
  const rules = compareMechanisms(snapshot, {
    seed,
    lotteries,
    locations,
    rules: compared.map((mechanism) => ({ mechanism, lotteryPerSchool: false })),
  }).results;

  const mean = (total: number): number => total / lotteries;
  return {
    policy,
    children: students.length,
    lotteries,
    demand: [...demand.values()].flatMap((grade) =>
      [...grade.values()].map((school) => ({ ...school, filled: mean(school.filled) })),
    ),
    choices: choices.map(mean),
    tiers: tiers.map(mean),
    distances: distances.map(mean),
    rules,
  };
}
