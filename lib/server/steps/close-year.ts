import "server-only";
import { and, eq, inArray, sql } from "drizzle-orm";
import { amongIds } from "@/db/bulk";
import { applications, children, rounds, seats, years } from "@/db/schema";
import { onYear } from "@/lib/domain/access/access-rules";
import { InputError } from "@/lib/domain/platform/input-error";
import { type Preview, previewOf } from "@/lib/domain/platform/preview";
import { isOver, isUnfrozen, UNFROZEN } from "@/lib/domain/rounds/round-states";
import { type Actor, authorize } from "../access/actor";
import { noticeFamilies } from "../applications/correct-child";
import { refreshRoster } from "../applications/roster";
import { recordAudit } from "../platform/audit";
import { asSerial } from "../platform/errors";
import { previewOrApply } from "../platform/preview";
import { lockRound, lockWholeYears } from "../rounds/round";
import { SeatBook } from "../seats/seat-book";
import { getYear } from "../years/year";

/** Ends a year's open offers and waits with notice, finishes its rounds, and makes it read only. */
export async function closeYear(actor: Actor, yearId: number, confirmed: boolean): Promise<Preview> {
  authorize(actor, "manage", onYear(yearId));
  return previewOrApply(confirmed, async (tx) => {
    const all = await lockWholeYears(tx, [asSerial(yearId)]);
    if ((await getYear(yearId, tx)).closedAt) return previewOf(["The year is closed already."]);
    const unfinished = all.find(({ state }) => state !== "published" && !isOver(state));
    if (unfinished)
      throw new InputError(
        `“${unfinished.name}” is still ${unfinished.state === "draft" ? "a draft" : unfinished.state}. Publish or cancel it first.`,
      );

    const { offers, waiting } = await SeatBook.change(tx, actor, yearId, async (book) => {
      // The waits go first, or the offers' seats would pass down the lists.
      const waiting = await book.lists.endWhere(undefined, "closed");
      const offers = await tx
        .select()
        .from(seats)
        .where(and(book.at(seats), eq(seats.status, "offered")));
      await book.end(offers, "expired");
      return { offers, waiting };
    });
    const neverListed = await tx
      .select({ childId: applications.childId })
      .from(applications)
      .where(
        and(
          inArray(
            applications.roundId,
            all.map(({ id }) => id),
          ),
          sql`late and list_entered_at is null and withdrawn_at is null and submitted_at is not null`,
        ),
      );
    const childIds = [...new Set([...offers, ...waiting, ...neverListed].map(({ childId }) => childId))];
    await noticeFamilies(tx, childIds, { kind: "yearClosed" });

    for (const { id: roundId } of all.filter(({ state }) => state === "published")) {
      await tx.update(rounds).set({ state: "finished" }).where(eq(rounds.id, roundId));
      await recordAudit(tx, actor, { action: "round.finished", roundId });
    }
    await tx
      .update(years)
      .set({ closedAt: sql`now()` })
      .where(eq(years.id, yearId));
    await recordAudit(tx, actor, {
      action: "year.closed",
      details: { yearId, offers: offers.length, waits: waiting.length },
    });

    const following = sql`year_id in (select id from years where follows_id = ${yearId})`;
    for (const { id } of confirmed
      ? await tx
          .select()
          .from(rounds)
          .where(and(following, inArray(rounds.state, UNFROZEN)))
          .orderBy(rounds.id)
      : []) {
      const round = await lockRound(tx, id, "exclusive");
      if (isUnfrozen(round.state)) await refreshRoster(tx, round);
    }
    const affected = await tx
      .select({ studentId: children.studentId })
      .from(children)
      .where(amongIds(children.id, childIds))
      .orderBy(children.studentId);
    return previewOf(
      [
        `Open offers that end: ${offers.length}. Places on waiting lists that end: ${waiting.length}. These families are told.`,
        "Every seat that is held stays, and gives next year’s current schools and sibling priorities.",
        "Nobody can apply late or answer any more. The year and its rounds become read only for good.",
      ],
      affected.map(({ studentId }) => studentId),
    );
  });
}
