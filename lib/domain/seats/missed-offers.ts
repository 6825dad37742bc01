import type { SnapshotStudent } from "@/lib/domain/lottery/snapshot-types";
import type { Placement } from "@/lib/domain/results/outcome-types";
import { firstWhoFits, Lines } from "./line-ledger";
import { isSeatChange, type ListChange, type Waiter, type YearChange } from "./list-changes";
import { type Run, standsAlike, waitKey, waitsOfRun } from "./run-waits";
import { Ledger, type SeatChange } from "./seat-ledger";
import { LATE_LINE, placeKey } from "./seats";

/** The school that she ranks higher, of her published placement and her corrected one. */
function betterOf(published: Run): (placement: Placement, student: SnapshotStudent) => string | null {
  const before = new Map(published.placements.map(({ studentId, schoolId }) => [studentId, schoolId]));
  return ({ studentId, schoolId }, { ranking }) =>
    ranking.find((id) => id === schoolId || id === before.get(studentId)) ?? null;
}

/** By place and student ID, the round's children as they should have waited from its publishing on. */
function correctedLines(
  round: number,
  published: Run,
  corrected: Run,
  changes: YearChange[],
): Map<string, Map<string, Waiter>> {
  const joins = changes.flatMap((each) =>
    each.kind === "joined" && each.round === round && each.line !== LATE_LINE ? each : [],
  );
  const line = joins[0]?.line ?? LATE_LINE - 1;
  // A year from before the lists were recorded does not say who left them, so there only those known to have waited count.
  const offers = changes.filter(isSeatChange).filter(({ source }) => source === "waiting_list");
  const known = new Set([...joins, ...offers].map(waitKey));
  const was = waitsOfRun(published, ({ schoolId }) => schoolId);
  const lines = new Map<string, Map<string, Waiter>>();
  for (const [key, wait] of waitsOfRun(corrected, betterOf(published))) {
    if (!known.has(key) && was.has(key) && standsAlike(was.get(key)!, wait)) continue;
    lines.set(
      placeKey(wait),
      (lines.get(placeKey(wait)) ?? new Map<string, Waiter>()).set(wait.studentId, { ...wait, round, line }),
    );
  }
  return lines;
}

/**
 * Goes through the seats that the year's waiting lists have offered, as if the round's children had stood where the corrected
 * run puts them. Returns those of them whom a list would then have reached, whether or not it did.
 */
export function offersDue(round: number, published: Run, corrected: Run, changes: YearChange[]): Waiter[] {
  const [ledger, real] = [new Ledger(), new Lines()];
  const own = correctedLines(round, published, corrected, changes);
  const isOwn = (waiter: Waiter): boolean => waiter.round === round && waiter.line !== LATE_LINE;
  const withoutSibling = new Map<Waiter, Pick<Waiter, "tier" | "groups">>();
  const reached = new Set<Waiter>();
  let isPublished = false;

  function offerAgain({ grade, schoolId = "", studentId }: SeatChange): void {
    const place = { grade, schoolId };
    const seat = ledger.freeSeat(place);
    const others = real
      .at(place)
      .filter((each) => !isOwn(each) && (each.studentId === studentId || real.mustBeOffered(each)));
    const first =
      seat &&
      firstWhoFits(
        seat,
        [...others, ...(own.get(placeKey(place))?.values() ?? [])].filter((each) => !reached.has(each)),
      );
    if (first) reached.add(first);
  }

  function followSibling({ cause, tier, groups, ...join }: ListChange & { kind: "joined" }): void {
    const waiter = own.get(placeKey(join))?.get(join.studentId);
    if (!waiter || (cause !== "sibling" && cause !== "updated")) return;
    if (!withoutSibling.has(waiter)) withoutSibling.set(waiter, { tier: waiter.tier, groups: waiter.groups });
    Object.assign(
      waiter,
      cause === "sibling" ? { tier: Math.min(tier, waiter.tier), groups } : withoutSibling.get(waiter),
    );
  }

  for (const change of changes) {
    isPublished ||= "round" in change && change.round === round && change.kind !== "set_aside";
    if (isPublished && change.kind === "offered" && change.source === "waiting_list") offerAgain(change);
    // The list's own offers and the repairs are what is being done over.
    if (change.kind === "left" && !["offered", "repair", "updated", "sibling"].includes(change.cause)) {
      const waiter = real.find(change);
      if (waiter && isOwn(waiter)) own.get(placeKey(change))?.delete(change.studentId);
    }
    if (change.kind === "joined" && isOwn(change)) followSibling(change);
    if (isSeatChange(change)) ledger.apply(change);
    real.apply(change);
  }
  // One who has left the list since wants the seat no longer.
  return [...reached].filter((waiter) => isOwn(waiter) && own.get(placeKey(waiter))!.has(waiter.studentId));
}
