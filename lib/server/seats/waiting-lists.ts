import "server-only";
import { isDeepStrictEqual } from "node:util";
import { and, desc, eq, sql, type SQL } from "drizzle-orm";
import { amongIds, insertEach } from "@/db/bulk";
import { one, type Transaction } from "@/db/client";
import { listChanges, seatChanges, waits } from "@/db/schema";
import type { JoinCause, LeaveCause, PauseCause } from "@/lib/domain/seats/list-changes";
import { LATE_LINE, type Place, placeKey, type Wait } from "@/lib/domain/seats/seats";
import { databaseTime } from "@/lib/server/platform/clock";
import type { Holder } from "./seat-book";
import { inBook, latePause, type StoredWait } from "./vacancies";
import { readMany } from "@/db/read-many";

export type NewWait = Holder & Place & Wait & { line: number; joinedAt?: Date };
type Entry = Pick<typeof listChanges.$inferInsert, "kind" | "cause"> & {
  wait?: Partial<Omit<StoredWait, "pause">>;
  roundId?: number;
  siblingId?: string | null;
  /** The change of a seat that it follows, where that is not the last. */
  after?: number;
};

const keyOf = (wait: Place & { childId: string }): string => wait.childId + placeKey(wait);

/** The only writer of a year's waiting lists. Each change is entered in `list_changes` as it is made. The caller holds the year's book. */
export class WaitingLists {
  hasChanged = false;

  constructor(
    private readonly tx: Transaction,
    private readonly yearId: number,
  ) {}

  of(childId: string): Promise<StoredWait[]> {
    return this.tx
      .select()
      .from(waits)
      .where(and(inBook(waits, this.yearId), eq(waits.childId, childId)))
      .orderBy(waits.choice);
  }

  /** Where a child waits already, the earlier line stands. */
  async add(added: NewWait[], cause: JoinCause): Promise<void> {
    if (added.length === 0) return;
    const earlier = await this.ofAll(added);
    const stays = (wait: NewWait): boolean =>
      earlier.size > 0 && (earlier.get(keyOf(wait))?.line ?? Infinity) <= wait.line;
    const fresh = added.filter((wait) => !stays(wait));
    await this.endAmong(earlier, fresh, "moved");
    const { yearId } = this;
    await insertEach(this.tx, waits, fresh, (wait) => {
      const { childId, applicationId, roundId, grade, schoolId, choice, line, tier, position, type, groups, joinedAt } =
        wait;
      return {
        yearId,
        childId,
        applicationId,
        roundId,
        grade,
        schoolId,
        choice,
        line,
        tier,
        position,
        type,
        groups,
        joinedAt,
      };
    });
    await this.enter(fresh.map((wait) => ({ kind: "joined", cause, wait })));
    if (cause === "lottery") await this.forgo(added.filter(stays), "moved");
  }

  /** Enters places that a run gives and that their children have no use for, so that the verifier misses none. */
  forgo(unused: NewWait[], cause: LeaveCause): Promise<void> {
    return this.enter(
      unused.flatMap((wait): Entry[] => [
        { kind: "joined", cause: "lottery", wait },
        { kind: "left", cause, wait },
      ]),
    );
  }

  /** Puts her behind everyone who had joined this list late by the time that she `arrived`, which is usually now. */
  async addLate(wait: Omit<NewWait, "position" | "line">, arrived?: Date): Promise<void> {
    const joinedAt = arrived ?? (await databaseTime(this.tx));
    const later = arrived ? sql`joined_at > ${arrived.toISOString()}::timestamptz` : sql`false`;
    const { ahead, behind } = one(
      await this.tx
        .select({
          ahead: sql<number | null>`max(position) filter (where (${later}) is not true)`,
          behind: sql<number | null>`min(position) filter (where ${later})`,
        })
        .from(waits)
        .where(and(inBook(waits, this.yearId, wait), eq(waits.line, LATE_LINE))),
    );
    const position = behind === null ? Math.floor(ahead ?? 0) + 1 : ((ahead ?? 0) + behind) / 2;
    await this.add([{ ...wait, line: LATE_LINE, position, joinedAt }], arrived ? "returned" : "late");
  }

  /** Ends these children's waits at these places, if they have any. */
  async end(ended: (Place & { childId: string })[], cause: LeaveCause): Promise<void> {
    if (ended.length > 0) await this.endAmong(await this.ofAll(ended), ended, cause);
  }

  /** Ends waits at one school whose offers are the year's last changes of seats, each right after its own. */
  async endOffered(offered: StoredWait[]): Promise<void> {
    const theirs = amongIds(
      waits.childId,
      offered.map(({ childId }) => childId),
    );
    await this.tx.delete(waits).where(and(inBook(waits, this.yearId, offered[0]), theirs));
    const offers = (await this.lastSeatChanges(offered.length)).reverse();
    await this.enter(offered.map((wait, place) => ({ kind: "left", cause: "offered", wait, after: offers[place] })));
  }

  /** Their ids, newest first. */
  private async lastSeatChanges(count: number): Promise<number[]> {
    const rows = await this.tx
      .select({ id: seatChanges.id })
      .from(seatChanges)
      .where(eq(seatChanges.yearId, this.yearId))
      .orderBy(desc(seatChanges.id))
      .limit(count);
    return rows.map(({ id }) => id);
  }

  private async ofAll(children: { childId: string }[]): Promise<Map<string, StoredWait>> {
    const ids = [...new Set(children.map(({ childId }) => childId))];
    // Asked for the year too, the planner reads the year's lists for each child while publishing outgrows its statistics.
    const rows = await readMany(this.tx, this.tx.select().from(waits).where(amongIds(waits.childId, ids)));
    return new Map(rows.filter(({ yearId }) => yearId === this.yearId).map((wait) => [keyOf(wait), wait]));
  }

  private async endAmong(
    stored: Map<string, StoredWait>,
    ended: (Place & { childId: string })[],
    cause: LeaveCause,
  ): Promise<void> {
    const present = stored.size > 0 ? ended.filter((wait) => stored.has(keyOf(wait))) : [];
    if (present.length === 0) return;
    const keys = JSON.stringify(present.map(({ childId, grade, schoolId }) => [childId, grade, schoolId]));
    await this.endWhere(
      sql`(${waits.childId}, ${waits.grade}, ${waits.schoolId}) in (
      select (given->>0)::uuid, given->>1, given->>2 from jsonb_array_elements(${keys}::jsonb) given)`,
      cause,
    );
  }

  async endWhere(which: SQL | undefined, cause: LeaveCause): Promise<StoredWait[]> {
    const ended = await this.tx
      .delete(waits)
      .where(and(inBook(waits, this.yearId), which))
      .returning();
    await this.enter(ended.map((wait) => ({ kind: "left", cause, wait })));
    return ended;
  }

  /** She keeps her line and her position. `siblingId` is given, or null, where a sibling's seat begins or ceases to count. */
  async restate(
    wait: StoredWait,
    changes: Partial<Pick<Wait, "choice" | "tier" | "type" | "groups">>,
    siblingId?: string | null,
  ): Promise<void> {
    const now = { ...wait, ...changes };
    const moves = !isDeepStrictEqual([wait.tier, wait.type, wait.groups], [now.tier, now.type, now.groups]);
    await this.tx
      .update(waits)
      .set({
        ...changes,
        pause: moves ? null : wait.pause,
        ...(siblingId !== undefined && { bySibling: siblingId !== null }),
      })
      .where(and(inBook(waits, this.yearId, wait), eq(waits.childId, wait.childId)));
    const cause = siblingId ? "sibling" : "updated";
    if (moves)
      await this.enter([
        { kind: "left", cause, wait },
        { kind: "joined", cause, wait: now, siblingId },
      ]);
  }

  /** Enters which late applicants a list is about to pass over, where that has changed. */
  async notePauses(place: Place): Promise<void> {
    const pause = sql<PauseCause | null>`nullif(${latePause}, 'offer')`;
    const changed = await this.tx
      .update(waits)
      .set({ pause })
      .where(and(inBook(waits, this.yearId, place), eq(waits.line, LATE_LINE), sql`pause is distinct from ${pause}`))
      .returning();
    await this.enter(changed.map((wait) => ({ kind: wait.pause ? "paused" : "resumed", cause: wait.pause, wait })));
  }

  async enter(entries: Entry[]): Promise<void> {
    if (entries.length === 0) return;
    const { yearId } = this;
    const [last = 0] = await this.lastSeatChanges(1);
    await insertEach(
      this.tx,
      listChanges,
      entries,
      ({ kind, cause, wait = {}, roundId = wait.roundId, siblingId, after = last }) => {
        const { applicationId, grade, schoolId, line, tier, position, type, groups } = wait;
        return {
          yearId,
          after,
          kind,
          cause,
          roundId,
          applicationId,
          grade,
          schoolId,
          line,
          tier,
          position,
          type,
          groups,
          siblingId,
        };
      },
    );
    this.hasChanged = true;
  }
}
