import { stageOf } from "@/lib/domain/applications/child-progress";
import type { OwnChild } from "@/lib/server/applications/own-child";

/** A first visit goes from question to question. Someone who came back to change one answer returns to the task list. */
export function nextQuestion({ child, round, apart }: OwnChild): string {
  // A list may have come with her from before signing in, and is then still to be looked at.
  const isFirstVisit = child.rankingVersion <= 1 && !child.submittedRanking;
  const stage = stageOf(isFirstVisit ? { ...child, ranking: [] } : child, round);
  if (!["home", "siblings", "rank"].includes(stage)) return `/family/${child.id}`;
  return `/family/${child.id}/${apart ? "rank" : stage}`;
}
