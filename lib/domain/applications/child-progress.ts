import type { Home } from "../households/home";
import { criteriaInUse, type Criterion, type Policy } from "../rounds/policy";
import { hasReached, type RoundState } from "../rounds/round-states";
import { countingList, type Lists, sameList } from "./counting-list";
import type { EntrySource, Part } from "./edit";
import type { Situation } from "./situations";

export interface Progress extends Lists {
  homeStatus: Home["homeStatus"];
  source: EntrySource;
  settled: Part[];
  siblingsAnswered: boolean;
  situation?: Situation | null;
  withdrawnAt: Date | null;
  late: boolean;
  listEnteredAt: Date | null;
}

export interface RoundStanding {
  state: RoundState;
  acceptsLists: boolean;
  policy: Policy;
}

/** Where a child's application stands, in the terms of "My children". */
export type Stage =
  | "withdrawn"
  | "home"
  | "siblings"
  | "rank"
  | "submit"
  | "resubmit"
  | "submitted"
  | "waiting"
  | "missed"
  | "result"
  | "cancelled";

export const usesCriterion = (policy: Policy, criterion: Criterion): boolean =>
  policy.mechanism !== "serial" && criteriaInUse(policy).includes(criterion);

/** A question is asked only where its answer can matter. */
export const asksSiblings = (policy: Policy): boolean => usesCriterion(policy, "sibling");

/** Until the deadline; or, for a late application, until the year is closed. */
export const takesEdits = ({ late }: { late: boolean }, { acceptsLists, state }: RoundStanding): boolean =>
  acceptsLists || (late && state === "published");

/** A home that came from an earlier application counts once her family has confirmed it. */
export const hasGivenHome = ({ homeStatus, source, settled, situation }: Progress): boolean =>
  (homeStatus !== "missing" || Boolean(situation)) && (source !== "family" || settled.includes("home"));

export function stageOf(child: Progress, round: RoundStanding): Stage {
  if (round.state === "cancelled") return "cancelled";
  if (child.withdrawnAt) return "withdrawn";
  const unfinished = child.late && takesEdits(child, round) && !child.submittedRanking && !child.listEnteredAt;
  if (hasReached(round.state, "published") && !unfinished) return "result";
  if (!takesEdits(child, round)) return countingList(child, round.policy).source === "none" ? "missed" : "waiting";
  if (child.submittedRanking) return sameList(child.ranking, child.submittedRanking) ? "submitted" : "resubmit";
  if (child.ranking.length > 0) return "submit";
  if (!hasGivenHome(child)) return "home";
  return asksSiblings(round.policy) && !child.siblingsAnswered ? "siblings" : "rank";
}

/** In time, or late for the waiting lists. */
export const takesChildren = ({ acceptsLists, state }: RoundStanding): boolean => acceptsLists || state === "published";
