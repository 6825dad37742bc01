import "server-only";
import { and, count, eq, isNotNull, sql, type SQL } from "drizzle-orm";
import { insertMany } from "@/db/bulk";
import { db, type Queryable } from "@/db/client";
import { capacities, rounds, seats, shares } from "@/db/schema";
import type { Fixed } from "@/lib/domain/lottery/snapshot";
import type { Snapshot } from "@/lib/domain/lottery/snapshot-types";
import { InputError } from "@/lib/domain/platform/input-error";
import { isUnfrozen } from "@/lib/domain/rounds/round-states";
import type { School } from "@/lib/domain/schools/school";
import type { RoundOrigins } from "@/lib/domain/seats/check-seats";
import { asSnapshotSchool, freeSeats, originOf } from "@/lib/domain/seats/free-seats";
import { type Capacity, type Place, placeKey } from "@/lib/domain/seats/seats";
import { type ChildView, viewOfSchools } from "../applications/child-view";
import type { OwnChild } from "../applications/own-child";
import { type LiveInputs, readLiveInputs } from "../lottery/store-snapshot";
import type { Round } from "../rounds/round";
import { listSchools } from "../schools/list-schools";
import { SeatBook } from "./seat-book";
import { inBook, isLive } from "./vacancies";
import { owedIn } from "./owed-seats";

const ofRound = (table: typeof capacities | typeof shares, { id }: Pick<Round, "id">): SQL =>
  sql`(${table.grade}, ${table.schoolId}) in (select grade, school_id from school_grades where round_id = ${id})`;

/** How the year's book stands now, at each of the round's schools and grades that it has. */
async function originsNow(from: Queryable, round: Round): Promise<RoundOrigins> {
  const rooms = await from
    .select()
    .from(capacities)
    .where(and(inBook(capacities, round.yearId), ofRound(capacities, round)));
  if (rooms.length === 0) return [];
  const { grade, schoolId, status, type, reserve } = seats;
  const groups = await from
    .select({ grade, schoolId, status, type, reserve, alike: count() })
    .from(seats)
    .where(and(inBook(seats, round.yearId), isLive))
    .groupBy(grade, schoolId, status, type, reserve);
  const taken = new Map(rooms.map((room) => [placeKey(room), [] as typeof groups]));
  for (const group of groups) taken.get(placeKey(group))?.push(...Array<typeof group>(group.alike).fill(group));

  const filled = rooms.map((room) => ({ ...room, occupants: taken.get(placeKey(room))! }));
  const owed = await owedIn(from, round.yearId, filled);
  return filled.map((room, place) => {
    const [held, offered] = ["held", "offered"].map((wanted) =>
      room.occupants.filter(({ status }) => status === wanted),
    );
    return { grade: room.grade, schoolId: room.schoolId, ...originOf(room, held!, offered!, owed[place]!) };
  });
}

/** Where a round's seats come from, for those that an earlier round has had: as at its freeze, and before that as of now. */
export async function originsOf(from: Queryable, round: Round): Promise<RoundOrigins> {
  if (isUnfrozen(round.state)) return originsNow(from, round);
  const rows = await from
    .select()
    .from(shares)
    .where(and(eq(shares.roundId, round.id), isNotNull(shares.origin)))
    .orderBy(shares.grade, shares.schoolId);
  return rows.map(({ grade, schoolId, origin }) => ({ grade, schoolId, ...origin! }));
}

export function freeSchools(origins: RoundOrigins): Fixed["school"] {
  const free = new Map(
    origins.map((origin) => [placeKey(origin), asSnapshotSchool(origin.schoolId, freeSeats(origin))]),
  );
  return (grade, schoolId) => free.get(placeKey({ grade, schoolId }));
}

/** The snapshot that the round's tables and the year's book would give now. */
export async function readRoundInputs(from: Queryable, round: Round): Promise<LiveInputs & { origins: RoundOrigins }> {
  const origins = await originsOf(from, round);
  return { ...(await readLiveInputs(from, round, freeSchools(origins))), origins };
}

/** A round's schools with the seats that can really be had: a later round's free ones, or for a late list those free now. */
export async function schoolsOnOffer(round: Round, late = false): Promise<School[]> {
  const [schools, origins] = await Promise.all([listSchools(round), (late ? originsNow : originsOf)(db(), round)]);
  const free = new Map(origins.map((origin) => [placeKey(origin), freeSeats(origin)]));
  return schools.map((school) => ({
    ...school,
    grades: school.grades.map((offer) => {
      const left = free.get(placeKey({ grade: offer.grade, schoolId: school.id }));
      // Last year's demand was for all of the seats, and says nothing of these.
      return left
        ? { ...offer, seats: left.seats, quotas: left.quotas.length > 0 ? left.quotas : null, previousApplicants: null }
        : offer;
    }),
  }));
}

/** The round's schools as they stand to one child. */
export async function viewSchools(own: OwnChild): Promise<ChildView> {
  return viewOfSchools(own, await schoolsOnOffer(own.round, own.child.late));
}

export function sharesOf(
  { id: roundId, yearId }: Round,
  { markets }: Snapshot,
): (Place & Capacity & { roundId: number; yearId: number })[] {
  return markets.flatMap(({ grade, schools }) =>
    schools.map(({ id: schoolId, seats, quotas = [], reserves = [] }) => ({
      roundId,
      yearId,
      grade,
      schoolId,
      seats,
      quotas,
      reserves,
    })),
  );
}

/** Keeps a freezing round's seats from the waiting lists, and from any other round, until it publishes. */
export async function setAside(book: SeatBook, round: Round, snapshot: Snapshot, origins: RoundOrigins): Promise<void> {
  const [rival] = await book.tx
    .select({ name: rounds.name, grade: shares.grade, schoolId: shares.schoolId })
    .from(shares)
    .innerJoin(rounds, eq(rounds.id, shares.roundId))
    .where(and(book.at(shares), eq(shares.setAside, true), ofRound(shares, round)))
    .limit(1);
  if (rival)
    throw new InputError(
      `“${rival.name}” is giving out grade ${rival.grade} at school ${rival.schoolId} too. Publish or cancel that round first.`,
    );
  const byPlace = new Map(origins.map(({ grade, schoolId, ...origin }) => [placeKey({ grade, schoolId }), origin]));
  const rows = sharesOf(round, snapshot).map((share) => ({
    ...share,
    origin: byPlace.get(placeKey(share)) ?? null,
    setAside: true,
  }));
  await insertMany(book.tx, shares, rows);
  await book.enter(
    rows
      .filter(({ origin }) => origin)
      .map(({ roundId, grade, schoolId, seats, quotas, reserves }) => ({
        kind: "set_aside",
        roundId,
        grade,
        schoolId,
        seats,
        quotas,
        reserves,
      })),
  );
}

/** Gives the waiting lists what a round has left, and the late applicants who stood behind it their turn. */
export async function releaseShares(book: SeatBook, round: Round): Promise<void> {
  const released = await book.tx
    .update(shares)
    .set({ setAside: false })
    .where(eq(shares.roundId, round.id))
    .returning();
  const later = released.filter(({ origin }) => origin);
  await book.enter(
    later.map(({ roundId, grade, schoolId }) => ({ kind: "set_aside", roundId, grade, schoolId, seats: 0 })),
  );
  const unfrozen =
    released.length === 0
      ? await book.tx
          .select()
          .from(capacities)
          .where(and(book.at(capacities), ofRound(capacities, round)))
      : [];
  for (const place of [...later, ...unfrozen]) book.mayHaveRoom(place);
}
