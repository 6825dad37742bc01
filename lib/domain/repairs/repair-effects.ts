import type { Snapshot, SnapshotStudent } from "../lottery/snapshot-types";
import { compareStandings } from "../results/explain";
import type { Placement, Standing } from "../results/outcome-types";
import { LATE_TIER, seatLastHeld, waitsOf, type SeatHistory } from "../seats/seats";
import { prefers, type RepairEffect } from "./repair";

interface Repaired extends SeatHistory {
  snapshot: Snapshot;
  placements: Placement[];
  /** The children whose placement differs from the last run's. */
  moves: RepairEffect[];
  /** The children whose own inputs were corrected, as they stood before. */
  uncorrected: SnapshotStudent[];
}

/** Who is offered the new run's seat, who keeps her own, and whom a waiting list has passed over meanwhile. */
export function effectsAfterPublishing(repaired: Repaired): RepairEffect[] {
  const { snapshot, seatsOf, withdrawn } = repaired;
  const students = new Map(snapshot.markets.flatMap((market) => market.students.map((each) => [each.id, each])));
  const placements = new Map(repaired.placements.map((each) => [each.studentId, each]));
  // A family that has had a seat or an offer at a school has had its say there.
  const hadSay = (id: string, schoolId: string | null): boolean =>
    withdrawn.has(id) || (seatsOf.get(id) ?? []).some((seat) => seat.schoolId === schoolId);

  const effects = repaired.moves.map((move): RepairEffect => {
    const { ranking } = students.get(move.studentId)!;
    const held = seatsOf.get(move.studentId)?.find(({ status }) => status === "held")?.schoolId ?? null;
    const better = prefers(ranking, move.after, move.before) && prefers(ranking, move.after, held);
    return { ...move, outcome: better && !hadSay(move.studentId, move.after) ? "offered" : "keeps" };
  });

  function placeInLine(student: SnapshotStudent | undefined, schoolId: string): Standing {
    const waits = student ? waitsOf(student, placements.get(student.id)!.position, null, snapshot.policy) : [];
    return waits.find((wait) => wait.schoolId === schoolId) ?? { tier: LATE_TIER, position: 0 };
  }
  const offers = [...seatsOf].flatMap(([id, seats]) =>
    seats.filter(({ source }) => source === "waiting_list").map((seat) => ({ ...seat, id })),
  );

  const passedOver = repaired.uncorrected.flatMap((was) => {
    const student = students.get(was.id)!;
    const { grade, position, schoolId: before } = placements.get(was.id)!;
    const offered = effects.find(({ studentId, outcome }) => studentId === was.id && outcome === "offered");
    const seatedAt = offered?.after ?? seatLastHeld(seatsOf.get(was.id) ?? []);
    return waitsOf(student, position, seatedAt, snapshot.policy).flatMap((wait): RepairEffect[] => {
      const overtook = ({ id, ...offer }: (typeof offers)[number]): boolean => {
        if (offer.grade !== grade || offer.schoolId !== wait.schoolId) return false;
        const other = placeInLine(students.get(id), wait.schoolId);
        return compareStandings(wait, other) < 0 && compareStandings(placeInLine(was, wait.schoolId), other) >= 0;
      };
      return hadSay(was.id, wait.schoolId) || !offers.some(overtook)
        ? []
        : [{ studentId: was.id, before, after: wait.schoolId, outcome: "passed_over" }];
    });
  });
  return [...effects, ...passedOver];
}
