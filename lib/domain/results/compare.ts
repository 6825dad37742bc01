import { MECHANISMS, type Mechanism } from "@/lib/matching";
import { NONE, schoolOf } from "@/lib/matching/market";
import { couldSwap, gainsByGaming, passedOver, preferredCount } from "@/lib/matching/measures";
import type { Applicant } from "../applications/applicant";
import type { Snapshot, SnapshotMarket } from "../lottery/snapshot-types";
import { seededRandom, shuffled } from "../platform/seeded-random";
import { milesBetween } from "../schools/geo";
import type { Point, School } from "../schools/school";
import { type Rule, type TrialOptions, type TrialRun, trialRuns } from "./trial-runs";

export interface Locations {
  /** By student ID. */
  homes: Map<string, Point>;
  /** By school id. */
  schools: Map<string, Point>;
}

export function locationsOf(schools: School[], applicants: Applicant[]): Locations {
  return {
    homes: new Map(applicants.flatMap(({ studentId, home }) => (home ? [[studentId, home]] : []))),
    schools: new Map(schools.flatMap(({ id, location }) => (location ? [[id, location]] : []))),
  };
}

export interface CompareOptions extends Omit<TrialOptions, "rules"> {
  rules?: Rule[];
  locations?: Locations;
  onLottery?: (grade: string, lottery: number) => void;
}

interface ScoreOptions extends Omit<TrialOptions, "seed"> {
  locations?: Locations;
  /** The mechanisms under which gaming is tried. The others report that none was. */
  gamed: readonly Mechanism[];
}

/** Over the lotteries. */
export interface Spread {
  mean: number;
  least: number;
  most: number;
}

/** All but `miles` count children. */
export interface RuleResult extends Rule {
  firstChoice: Spread;
  topThree: Spread;
  unplaced: Spread;
  /** The mean straight line from home to school, of placed children where both are known; null if there are none. */
  miles: Spread | null;
  passedOver: Spread;
  couldSwap: Spread;
  /** `mean` is scaled up from `tried` children, of the `eligible` who missed a first choice in all lotteries together. */
  couldGame: { mean: number; tried: number; eligible: number };
}

export interface Comparison {
  children: number;
  lotteries: number;
  results: RuleResult[];
}

export const STANDARD_RULES: Rule[] = [
  ...MECHANISMS.map((mechanism) => ({ mechanism, lotteryPerSchool: false })),
  { mechanism: "da", lotteryPerSchool: true },
];

/** Each try at gaming is a whole match, so one rule's tries together rematch only about this many children. */
const GAMING_BUDGET = 3_000_000;

const emptyTally = () => ({
  firstChoice: 0,
  topThree: 0,
  unplaced: 0,
  miles: 0,
  measured: 0,
  passedOver: 0,
  couldSwap: 0,
  couldGame: 0,
  tried: 0,
  eligible: 0,
});
type Tally = ReturnType<typeof emptyTally>;

/** By a market's own numbers of students and schools. */
interface Places {
  homes: (Point | undefined)[];
  schools: (Point | undefined)[];
}

function tallyPlacements(tally: Tally, { grade, market, matching }: TrialRun, places: Places): void {
  grade.students.forEach(({ ranking, added = 0 }, student) => {
    const school = schoolOf(market, matching, student);
    if (school === NONE) {
      tally.unplaced++;
      return;
    }
    const choice = ranking.indexOf(market.schoolIds[school]!) + 1;
    // A guaranteed school that the family left out is not one of its choices.
    if (choice <= ranking.length - added) {
      if (choice === 1) tally.firstChoice++;
      if (choice <= 3) tally.topThree++;
    }
    const home = places.homes[student];
    const location = places.schools[school];
    if (home && location) {
      tally.miles += milesBetween(home, location);
      tally.measured++;
    }
  });
}

function tallyGaming(tally: Tally, { market, matching, rule, lotterySeed }: TrialRun, reruns: number): void {
  const eligible: number[] = [];
  let wishes = 0;
  for (let student = 0; student < market.studentIds.length; student++) {
    const count = preferredCount(market, matching, student);
    if (count > 0) eligible.push(student);
    wishes += count;
  }
  tally.eligible += eligible.length;
  if (eligible.length === 0 || reruns === 0) return;
  const sample = shuffled(eligible, seededRandom(lotterySeed)).slice(0, Math.ceil((reruns / wishes) * eligible.length));
  const gained = sample.filter((student) => gainsByGaming(market, matching, rule.mechanism, student));
  tally.couldGame += (gained.length / sample.length) * eligible.length;
  tally.tried += sample.length;
}

const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

function spreadOf(values: number[]): Spread {
  return { mean: total(values) / values.length, least: Math.min(...values), most: Math.max(...values) };
}

function summarize(rule: Rule, tallies: Tally[]): RuleResult {
  const all = (name: keyof Tally): number[] => tallies.map((tally) => tally[name]);
  const miles = tallies.filter(({ measured }) => measured > 0).map((tally) => tally.miles / tally.measured);
  return {
    ...rule,
    firstChoice: spreadOf(all("firstChoice")),
    topThree: spreadOf(all("topThree")),
    unplaced: spreadOf(all("unplaced")),
    miles: miles.length > 0 ? spreadOf(miles) : null,
    passedOver: spreadOf(all("passedOver")),
    couldSwap: spreadOf(all("couldSwap")),
    couldGame: { mean: spreadOf(all("couldGame")).mean, tried: total(all("tried")), eligible: total(all("eligible")) },
  };
}

/** Adds up the trial runs of one snapshot, by rule. */
export function scorecard(
  { markets }: Snapshot,
  { lotteries, rules, locations, gamed }: ScoreOptions,
): { add: (run: TrialRun) => void; comparison: () => Comparison } {
  const children = total(markets.map(({ students }) => students.length));
  const tallies = new Map(rules.map((rule) => [rule, Array.from({ length: lotteries }, emptyTally)]));
  const places = new Map(
    markets.map((grade): [SnapshotMarket, Places] => [
      grade,
      {
        homes: grade.students.map(({ id }) => locations?.homes.get(id)),
        schools: grade.schools.map(({ id }) => locations?.schools.get(id)),
      },
    ]),
  );
  return {
    add(run) {
      const tally = tallies.get(run.rule)![run.lottery - 1]!;
      tallyPlacements(tally, run, places.get(run.grade)!);
      tally.passedOver += passedOver(run.market, run.matching).length;
      tally.couldSwap += couldSwap(run.market, run.matching).length;
      tallyGaming(tally, run, gamed.includes(run.rule.mechanism) ? GAMING_BUDGET / lotteries / children : 0);
    },
    comparison: () => ({ children, lotteries, results: rules.map((rule) => summarize(rule, tallies.get(rule)!)) }),
  };
}

/** Runs each rule on the same throwaway lotteries, taking the rankings as honest. It returns totals only. */
export function compareMechanisms(snapshot: Snapshot, options: CompareOptions): Comparison {
  const { seed, lotteries, rules = STANDARD_RULES, locations } = options;
  const scores = scorecard(snapshot, { lotteries, rules, locations, gamed: MECHANISMS });
  for (const run of trialRuns(snapshot, { seed, lotteries, rules })) {
    if (run.rule === rules[0]) options.onLottery?.(run.grade.grade, run.lottery);
    scores.add(run);
  }
  return scores.comparison();
}
