import { stageOf } from "@/lib/domain/applications/child-progress";
import type { OwnChild } from "@/lib/server/applications/own-child";

/** A first visit goes from question to question. Someone who came back to change one answer returns to the task list. */
export function nextQuestion({ child, round }: OwnChild): string {
  const stage = stageOf(child, round);

  return `/family/${child.id}${["home", "siblings", "rank"].includes(stage) ? `/${stage}` : ""}`;
}
