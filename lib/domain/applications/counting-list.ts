import type { Policy } from "../rounds/policy";

export interface Lists {
  ranking: string[];
  submittedRanking: string[] | null;
  /** A late list counts only once it is submitted, which is when she arrives. */
  late?: boolean;
}

/** The list that takes part in the match. Changes made after submitting count only once they are submitted too. */
export function countingList(
  { ranking, submittedRanking, late }: Lists,
  policy: Pick<Policy, "countUnsubmitted">,
): { source: "submitted" | "saved" | "none"; ranking: string[] } {
  if (submittedRanking) return { source: "submitted", ranking: submittedRanking };
  if (policy.countUnsubmitted && !late && ranking.length > 0) return { source: "saved", ranking };
  return { source: "none", ranking: [] };
}

export function sameList(a: readonly string[], b: readonly string[] | null): boolean {
  return a.length === b?.length && a.every((id, index) => id === b[index]);
}
