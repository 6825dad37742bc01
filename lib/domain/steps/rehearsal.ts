import { MECHANISMS, toAssignment } from "@/lib/matching";
import { type Snapshot, tierAt } from "../lottery/snapshot-types";
import { CHOICE_BANDS, choiceBand } from "../results/choices-received";
import { type Locations, type RuleResult, scorecard } from "../results/compare";
import { requireVerified } from "../results/run-round";
import { type TrialRun, trialRuns } from "../results/trial-runs";
import { PUBLISHABLE_MECHANISMS, tierLadder, type Policy } from "../rounds/policy";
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
  /** Told how far it has come. */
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

/** Under the others it is proved that nobody gains, so whole matches are not spent on trying. */
const GAMEABLE = MECHANISMS.filter((mechanism) => !PUBLISHABLE_MECHANISMS.some((honest) => honest === mechanism));

/** Runs every rule on the same throwaway lotteries. The round's own is verified, and counted in more detail. */
export async function rehearse(snapshot: Snapshot, options: RehearsalOptions): Promise<Rehearsal> {
  const { seed, lotteries, locations, report } = options;
  const { policy, markets } = snapshot;
  const demand = demandByGrade(snapshot);
  const choices = CHOICE_BANDS.map(() => 0);
  const tiers = tierLadder(policy).map(() => 0);
  const distances = [...MILE_EDGES, Infinity].map(() => 0);

  function countOwnRule({ grade, document, market, matching }: TrialRun): void {
    const result = toAssignment(market, matching);
    requireVerified(grade.grade, document, result, policy.mechanism);
    const schools = demand.get(grade.grade)!;
    grade.students.forEach((student, index) => {
      const { id, ranking, added = 0 } = student;
      const schoolId = result[index]![1];
      const choice = schoolId === null ? null : ranking.indexOf(schoolId) + 1;
      choices[choiceBand(choice, choice! <= ranking.length - added)]!++;
      if (schoolId === null) return;
      schools.get(schoolId)!.filled++;
      tiers[tierAt(student, schoolId) - 1]!++;
      const [home, school] = [locations.homes.get(id), locations.schools.get(schoolId)];
      if (!home || !school) return;
      const miles = milesBetween(home, school);
      distances[MILE_EDGES.filter((edge) => miles > edge).length]!++;
    });
  }

  const compared = MECHANISMS.filter((mechanism) => mechanism !== "serial" || policy.mechanism === "serial");
  const rules = compared.map((mechanism) => ({ mechanism, lotteryPerSchool: false }));
  const scores = scorecard(snapshot, { lotteries, rules, locations, gamed: GAMEABLE });
  let started = 0;
  for (const run of trialRuns(snapshot, { seed, lotteries, rules })) {
    if (run.rule === rules[0]) {
      const stage = `Comparing ${rules.length} rules in grade ${run.grade.grade}, on throwaway lottery ${run.lottery} of ${lotteries}`;
      await report(stage, 10 + (85 * started++) / (markets.length * lotteries));
    }
    if (run.rule.mechanism === policy.mechanism) countOwnRule(run);
    scores.add(run);
  }

  const { children, results } = scores.comparison();
  const mean = (total: number): number => total / lotteries;
  return {
    policy,
    children,
    lotteries,
    demand: [...demand.values()].flatMap((grade) =>
      [...grade.values()].map((school) => ({ ...school, filled: mean(school.filled) })),
    ),
    choices: choices.map(mean),
    tiers: tiers.map(mean),
    distances: distances.map(mean),
    rules: results,
  };
}
