import {
  type Market,
  type MarketDocument,
  match,
  type Matching,
  type Mechanism,
  readMarket,
  withLottery,
  withLotteryPerSchool,
} from "@/lib/matching";
import { placesInLottery } from "@/lib/matching/read/read-lottery";
import { drawPositions } from "../lottery/lottery";
import { toMarketDocument } from "../lottery/market-document";
import type { Snapshot, SnapshotMarket } from "../lottery/snapshot-types";

export interface Rule {
  mechanism: Mechanism;
  lotteryPerSchool: boolean;
}

export interface TrialOptions {
  /** Lottery number k, from 1, is the one that the seed `SEED:k` draws. */
  seed: string;
  lotteries: number;
  rules: Rule[];
}

/** One rule's match of one grade on one throwaway lottery. */
export interface TrialRun {
  grade: SnapshotMarket;
  /** From 1. */
  lottery: number;
  lotterySeed: string;
  rule: Rule;
  /** The grade with this single lottery, as the verifier reads it. */
  document: MarketDocument;
  market: Market;
  matching: Matching;
}

/** Each grade is read once, and each of its lotteries is drawn once for all rules. */
export function* trialRuns({ markets, policy }: Snapshot, options: TrialOptions): Generator<TrialRun> {
  for (const grade of markets) {
    let loaded: Market | undefined;
    for (let lottery = 1; lottery <= options.lotteries; lottery++) {
      const lotterySeed = `${options.seed}:${lottery}`;
      const draws = drawPositions(grade.students, lotterySeed);
      const document = toMarketDocument(grade, policy, draws);
      loaded ??= readMarket(document);
      const single = withLottery(loaded, placesInLottery(new Float64Array(draws.map(({ position }) => position))));
      for (const rule of options.rules) {
        const market = rule.lotteryPerSchool ? withLotteryPerSchool(single, lotterySeed) : single;
        yield { grade, lottery, lotterySeed, rule, document, market, matching: match(market, rule.mechanism) };
      }
    }
  }
}
