import { MECHANISM_NAMES } from "@/components/rounds/mechanism-words";
import type { Task } from "@/components/ui/task-list";
import { may, onRound, type Permission, type Person } from "@/lib/domain/access/access-rules";
import { hasReached, type RoundState } from "@/lib/domain/rounds/round-states";
import type { Round } from "@/lib/server/rounds/round";
import type { RoundCounts } from "@/lib/server/rounds/round-counts";

type Status = Pick<Task, "status" | "tone">;
const DONE: Status = { status: "Done", tone: "good" };
const NEXT: Status = { status: "Next", tone: "warn" };
const LATER: Status = { status: "Later", tone: "plain" };

interface Situation {
  round: Round;
  counts: RoundCounts;
  visitor: Person;
  href: string;
  when: (moment: Date) => string;
}

/** Every step of a round in order. A step links to its page only for those who may open it. */
export function roundTasks({ round, counts, visitor, href, when }: Situation): Task[] {
  const { state, opensAt, closesAt } = round;
  const task = (title: string, path: string, needs: Permission, hint: string, status: Status): Task => ({
    title,
    href: may(visitor, needs, onRound(round.id)) ? href + path : undefined,
    hint,
    ...status,
  });
  const move = (from: RoundState): Status => (state === from ? NEXT : hasReached(state, from) ? DONE : LATER);
  const hasSchools = counts.schools > 0;
  const opening = opensAt ? when(opensAt) : "By hand, as no opening time is set";
  const policy: Status =
    state === "draft" ? { status: "Can change", tone: "info" } : { status: "Locked", tone: "good" };
  return [
    task(
      "Add schools and seats",
      "/schools",
      "read",
      "Import a spreadsheet, or type them in",
      hasSchools ? DONE : NEXT,
    ),
    task("Set the policy", "/policy", "read", MECHANISM_NAMES[round.policy.mechanism], policy),
    task("Open to families", "/dates", "read", opening, hasSchools ? move("draft") : LATER),
    task("Close at the deadline", "/dates", "read", when(closesAt), move("open")),
    task("Check and freeze", "/readiness", "read", "Settle the queues, then fix every child’s tiers", move("closed")),
    task("Draw the lottery", "/lottery", "read", round.publicSource, move("frozen")),
    task("Run the match", "/results", "oversee", "A separate verifier checks every seat", move("drawn")),
    task("Review and publish", "/results", "oversee", "Every family sees its result at once", move("matched")),
    {
      title: "Close the school year",
      href: `/admin/years/${round.yearId}`,
      hint: "Until then, offers and late applications go on",
      ...(state === "finished" ? DONE : LATER),
    },
  ];
}
