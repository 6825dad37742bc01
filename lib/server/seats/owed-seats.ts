import "server-only";
import { isDeepStrictEqual } from "node:util";
import { and, eq, getTableColumns, SQL, sql } from "drizzle-orm";
import { one, type Queryable, type Transaction } from "@/db/client";
import { readEach } from "@/db/read-many";
import { capacities, seats, shares, waits } from "@/db/schema";
import type { Policy } from "@/lib/domain/rounds/policy";
import { inBook, isLive, latePause, type StoredWait } from "./vacancies";
import { withoutShare } from "@/lib/domain/seats/free-seats";
import { Place, Capacity, Occupant, Vacancy, placeKey, nextVacancy } from "@/lib/domain/seats/seats";

/** A school's grade as it stands. */
export interface Room extends Place, Capacity {
  fillOrder: Policy["fillOrder"];
  occupants: Occupant[];
}

/** A child whose turn has come, and the reserve that her seat would be of. */
export type Owed = StoredWait & Occupant;

interface Asking extends Place, Vacancy {
  passed: string[];
  most: number;
}

/** For each of `asked`, the head of its line among those who fit: the reserve's group first, then the rest. */
async function headsOfLines(from: Queryable, yearId: number, asked: Asking[]): Promise<StoredWait[][]> {
  const head = (ofGroup: boolean): SQL => sql`(
    select waits.*, ${sql.raw(String(ofGroup))} as of_group from waits
    where (waits.year_id, waits.grade, waits.school_id) = (${yearId}, asked.grade, asked."schoolId")
      and ${ofGroup ? sql`asked.reserve is not null and asked.reserve = any(waits.groups)` : sql`(asked.reserve = any(waits.groups)) is not true`}
      and (waits.type = any(asked."fullTypes")) is not true and waits.child_id <> all(asked.passed) and ${latePause} is null
    order by line, tier, position limit asked.most)`;
  const columns = Object.fromEntries(
    Object.entries(getTableColumns(waits)).map(([key, column]) => [key, sql`${column}`.mapWith(column)]),
  ) as { [Key in keyof StoredWait]: SQL<StoredWait[Key]> };
  const query = from
    .select(columns)
    .from(
      sql`(select heads.* from jsonb_to_recordset(${JSON.stringify(asked)}::jsonb)
        as asked(grade text, "schoolId" text, reserve text, "fullTypes" text[], passed uuid[], most int),
      lateral (${head(true)} union all ${head(false)}) heads) waits`,
    )
    .orderBy(sql`of_group desc, line, tier, position`);
  const heads = new Map(asked.map((place) => [placeKey(place), [] as StoredWait[]]));
  await readEach(from, query, (wait) => heads.get(placeKey(wait))!.push(wait));
  return [...heads.values()];
}

/**
 * For each room, the children whom its line would give its free seats, in turn. All lines are read together, and again
 * only where a quota or a reserve fills on the way.
 */
export async function owedIn(from: Queryable, yearId: number, rooms: Room[]): Promise<Owed[][]> {
  const fillings = rooms.map((room) => ({ room, taken: [...room.occupants], owed: [] as Owed[], isOver: false }));
  const vacancyOf = ({ room, taken }: (typeof fillings)[number]): Vacancy | null =>
    nextVacancy(room, taken, room.fillOrder);

  for (let open; (open = fillings.filter((each) => !each.isOver && vacancyOf(each))).length > 0;) {
    const asked = open.map((each) => {
      const { grade, schoolId, seats } = each.room;
      const passed = each.owed.map(({ childId }) => childId);
      return { grade, schoolId, passed, most: seats - each.taken.length, ...vacancyOf(each)! };
    });
    const heads = await headsOfLines(from, yearId, asked);
    open.forEach((each, place) => {
      const { reserve, fullTypes } = asked[place]!;
      const isAsAsked = (): boolean => isDeepStrictEqual(vacancyOf(each), { reserve, fullTypes });
      for (const wait of heads[place]!) {
        if (!isAsAsked()) break;
        const next = Object.assign(wait, { reserve });
        each.owed.push(next);
        each.taken.push(next);
      }
      each.isOver = isAsAsked();
    });
  }
  return fillings.map(({ owed }) => owed);
}

/** Whom a school's waiting list would offer seats now, leaving alone what a round has set aside. */
export async function nextOffers(tx: Transaction, yearId: number, place: Place): Promise<Owed[]> {
  const [room] = await tx
    .select()
    .from(capacities)
    .where(inBook(capacities, yearId, place));
  if (!room) return [];
  const [share] = await tx
    .select()
    .from(shares)
    .where(and(inBook(shares, yearId, place), eq(shares.setAside, true)));
  const occupants = await tx
    .select({ type: seats.type, reserve: seats.reserve })
    .from(seats)
    .where(and(inBook(seats, yearId, place), isLive));
  return one(await owedIn(tx, yearId, [{ ...room, ...(share && withoutShare(room, share)), occupants }]));
}
