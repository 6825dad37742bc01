import {
  match,
  MECHANISMS,
  readMarket,
  withLottery,
  withLotteryPerSchool,
  type Market,
  type Matching,
  type Mechanism,
} from "@/lib/matching";
import { schoolOf } from "@/lib/matching/market";
import { couldSwap, gainsByGaming, passedOver, preferredSchools } from "@/lib/matching/measures";
import type { Applicant } from "../applications/applicant";
import { drawPositions } from "../lottery/lottery";
import { toMarketDocument } from "../lottery/market-document";
import type { Snapshot, SnapshotMarket } from "../lottery/snapshot-types";
import { seededRandom, shuffled } from "../platform/seeded-random";
import { milesBetween } from "../schools/geo";
import type { Point, School } from "../schools/school";

export interface Rule {
  mechanism: Mechanism;
  lotteryPerSchool: boolean;
}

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

export interface CompareOptions {
  /** Lottery number k, from 1, is the one that the seed `SEED:k` draws. */
  seed: string;
  lotteries: number;
  rules?: Rule[];
  locations?: Locations;
  onLottery?: (grade: string, lottery: number) => void;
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

interface Run {
  grade: SnapshotMarket;
  market: Market;
  matching: Matching;
  mechanism: Mechanism;
}

function tallyPlacements(tally: Tally, { grade, market, matching }: Run, locations: Locations | undefined): void {
  grade.students.forEach(({ id, ranking, added = 0 }, student) => {
    const schoolId = market.schoolIds[schoolOf(market, matching, student)];
    if (schoolId === undefined) {
      tally.unplaced++;
      return;
    }
    // A guaranteed school that the family left out is not one of its choices.
    const choice = ranking.slice(0, ranking.length - added).indexOf(schoolId) + 1;
    if (choice === 1) tally.firstChoice++;
    if (choice >= 1 && choice <= 3) tally.topThree++;
    const home = locations?.homes.get(id);
    const school = locations?.schools.get(schoolId);
    if (home && school) {
      tally.miles += milesBetween(home, school);
      tally.measured++;
    }
  });
}

function tallyGaming(tally: Tally, { market, matching, mechanism }: Run, reruns: number, seed: string): void {
  const wishes = market.studentIds.map((_, student) => preferredSchools(market, matching, student).length);
  const eligible = [...wishes.keys()].filter((student) => wishes[student]! > 0);
  if (eligible.length === 0) return;
  const share = reruns / wishes.reduce((sum, count) => sum + count, 0);
  const sample = shuffled(eligible, seededRandom(seed)).slice(0, Math.ceil(share * eligible.length));
  const gained = sample.filter((student) => gainsByGaming(market, matching, mechanism, student));
  tally.couldGame += (gained.length / sample.length) * eligible.length;
  tally.tried += sample.length;
  tally.eligible += eligible.length;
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

/** Runs each rule on the same throwaway lotteries, taking the rankings as honest. It returns totals only. */
export function compareMechanisms({ markets, policy }: Snapshot, options: CompareOptions): Comparison {
  const { seed, lotteries, rules = STANDARD_RULES, locations } = options;
  const children = total(markets.map(({ students }) => students.length));
  const tallies = rules.map(() => Array.from({ length: lotteries }, emptyTally));

  for (const grade of markets) {
    let loaded: Market | undefined;
    for (let lottery = 0; lottery < lotteries; lottery++) {
      options.onLottery?.(grade.grade, lottery + 1);
      const lotterySeed = `${seed}:${lottery + 1}`;
      const draws = drawPositions(grade.students, lotterySeed);
      loaded ??= readMarket(toMarketDocument(grade, policy, draws));
      const single = withLottery(
        loaded,
        Int32Array.from(draws, ({ position }) => position - 1),
      );

      rules.forEach(({ mechanism, lotteryPerSchool }, index) => {
        const market = lotteryPerSchool ? withLotteryPerSchool(single, lotterySeed) : single;
        const run = { grade, market, mechanism, matching: match(market, mechanism) };
        const tally = tallies[index]![lottery]!;
        tallyPlacements(tally, run, locations);
        tally.passedOver += passedOver(market, run.matching).length;
        tally.couldSwap += couldSwap(market, run.matching).length;
        tallyGaming(tally, run, GAMING_BUDGET / lotteries / children, lotterySeed);
      });
    }
  }
  return { children, lotteries, results: rules.map((rule, index) => summarize(rule, tallies[index]!)) };
}
