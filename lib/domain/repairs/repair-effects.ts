import type { Waiter } from "@/lib/domain/seats/list-changes";
import type { Run } from "@/lib/domain/seats/run-waits";
import { type SeatHistory, seatLastHeld } from "@/lib/domain/seats/seats";
import { prefers, type RepairEffect } from "./repair";

interface Repaired extends SeatHistory, Run {
  /** The children whose placement differs from the last run's. */
  moves: RepairEffect[];
  /** From `offersDue`. */
  due: Waiter[];
}

/** Who is offered the new run's seat, who keeps her own, and who is offered a seat that a waiting list should have offered her. */
export function effectsAfterPublishing({
  snapshot,
  placements,
  moves,
  due,
  seatsOf,
  withdrawn,
}: Repaired): RepairEffect[] {
  const students = new Map(snapshot.markets.flatMap((market) => market.students.map((each) => [each.id, each])));
  const placedAt = new Map(placements.map(({ studentId, schoolId }) => [studentId, schoolId]));
  // A family that has had a seat or an offer at a school has had its say there.
  const hadSay = (id: string, schoolId: string | null): boolean =>
    withdrawn.has(id) || (seatsOf.get(id) ?? []).some((seat) => seat.schoolId === schoolId);
  const effects = moves.map((move): RepairEffect => {
    const { ranking } = students.get(move.studentId)!;
    const held = seatsOf.get(move.studentId)?.find(({ status }) => status === "held")?.schoolId ?? null;
    const better = prefers(ranking, move.after, move.before) && prefers(ranking, move.after, held);
    return { ...move, outcome: better && !hadSay(move.studentId, move.after) ? "offered" : "keeps" };
  });
  // Of several missed offers she gets the best, and one that an earlier repair made good stands for those below it.
  const reached = new Set(due.map(({ studentId, schoolId }) => JSON.stringify([studentId, schoolId])));
  const passedOver = [...new Set(due.map(({ studentId }) => studentId))].flatMap((studentId): RepairEffect[] => {
    const { ranking } = students.get(studentId)!;
    const history = seatsOf.get(studentId) ?? [];
    const settles = (id: string): boolean =>
      id === seatLastHeld(history) ||
      history.some((seat) => seat.schoolId === id && seat.status === "offered" && seat.source === "repair");
    const best = ranking.find(
      (id) => settles(id) || (reached.has(JSON.stringify([studentId, id])) && !hadSay(studentId, id)),
    );
    return best === undefined || settles(best)
      ? []
      : [{ studentId, before: placedAt.get(studentId) ?? null, after: best, outcome: "passed_over" }];
  });
  return [...effects, ...passedOver];
}
