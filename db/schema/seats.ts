import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  check,
  doublePrecision,
  index,
  integer,
  jsonb,
  pgEnum,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import type { Policy } from "@/lib/domain/rounds/policy";
import type { FreeSeatOrigin } from "@/lib/domain/seats/free-seats";
import type { ListChange, PauseCause } from "@/lib/domain/seats/list-changes";
import type { SeatChange } from "@/lib/domain/seats/seat-ledger";
import { ATTENDANCES, type Capacity, SEAT_SOURCES, SEAT_STATUSES } from "@/lib/domain/seats/seats";
import { applicationId } from "./applications";
import { childId } from "./households";
import { createdAt, moment, textList } from "./platform";
import { roundId } from "./rounds";
import { yearId } from "./years";

/** How a round's own placements are answered. A round without a row has the defaults in `offer-rules.ts`. */
export const offerRules = pgTable("offer_rules", {
  roundId: roundId().primaryKey(),
  nearestFallback: boolean().notNull(),
  acceptBy: moment(),
});

const room = () => ({
  yearId: yearId(),
  grade: text().notNull(),
  schoolId: text().notNull(),
  seats: integer().notNull(),
  quotas: jsonb().$type<Capacity["quotas"]>().notNull(),
  reserves: jsonb().$type<Capacity["reserves"]>().notNull(),
});

/** A school's seats for the year: as the first round to have them published them, with those added since. */
export const capacities = pgTable(
  "capacities",
  { ...room(), fillOrder: text().$type<Policy["fillOrder"]>().notNull() },
  (table) => [primaryKey({ columns: [table.yearId, table.grade, table.schoolId] })],
);

/** The seats that a round gives out, fixed at its freeze. */
export const shares = pgTable(
  "shares",
  {
    roundId: roundId(),
    ...room(),
    /** How the year's book left these seats free; null where the round is the first to have the school's grade. */
    origin: jsonb().$type<FreeSeatOrigin>(),
    /** From the freeze until the round is published or cancelled. */
    setAside: boolean().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.roundId, table.grade, table.schoolId] }),
    uniqueIndex("one_round_at_a_time")
      .on(table.yearId, table.grade, table.schoolId)
      .where(sql`${table.setAside}`),
  ],
);

export const seatStatus = pgEnum("seat_status", SEAT_STATUSES);
export const attendance = pgEnum("attendance", ATTENDANCES);
export const seatSource = pgEnum("seat_source", SEAT_SOURCES);

/** Every seat that a child was ever given or offered. One that is "held" or "offered" takes up room at its school. */
export const seats = pgTable(
  "seats",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    yearId: integer().notNull(),
    childId: childId(),
    /** The round and the application that it came by. */
    roundId: integer().notNull(),
    applicationId: applicationId(),
    grade: text().notNull(),
    schoolId: text().notNull(),
    /** Where the school stands among her wishes, from 1; null if she did not ask for it. */
    choice: integer(),
    type: text(),
    reserve: text(),
    status: seatStatus().notNull(),
    source: seatSource().notNull(),
    /** Read by the family. */
    reason: text(),
    /** Null for an offer that rights a wrong, and for one whose family has not been told yet. */
    lapsesAt: moment(),
    /** When staff said that they had reached the family themselves. */
    toldAt: moment(),
    acceptedAt: moment(),
    /** As the school marked it. */
    attendance: attendance(),
    createdAt: createdAt(),
  },
  (table) => [
    uniqueIndex("one_seat_per_child")
      .on(table.yearId, table.childId)
      .where(sql`${table.status} = 'held'`),
    uniqueIndex("one_offer_per_school")
      .on(table.yearId, table.childId, table.grade, table.schoolId)
      .where(sql`${table.status} in ('held', 'offered')`),
    index().on(table.applicationId),
    index().on(table.childId),
    index().on(table.yearId, table.grade, table.schoolId),
    index("open_offers")
      .on(table.lapsesAt)
      .where(sql`${table.status} = 'offered'`),
    check("decisions_have_reasons", sql`${table.source} not in ('repair', 'admin') or ${table.reason} is not null`),
  ],
);

/** A place on a waiting list. The row goes when the child is offered a seat there, or leaves. */
export const waits = pgTable(
  "waits",
  {
    yearId: integer().notNull(),
    childId: uuid().notNull(),
    applicationId: uuid().notNull(),
    schoolId: text().notNull(),
    roundId: integer().notNull(),
    grade: text().notNull(),
    choice: integer().notNull(),
    /** The published run of her round, so that earlier rounds stand ahead; `LATE_LINE` for those who joined late. */
    line: integer().notNull(),
    /** Those who joined late have `LATE_TIER` or more, and a position in order of joining. */
    tier: integer().notNull(),
    position: doublePrecision().notNull(),
    /** Only for those who joined late. */
    joinedAt: moment(),
    type: text(),
    /** The reserves that she counts for at this school. */
    groups: textList(),
    /** Her tier is that of a child with a sibling there, since one has accepted a seat. */
    bySibling: boolean().notNull().default(false),
    /** As `list_changes` last entered it. */
    pause: text().$type<PauseCause>(),
  },
  (table) => [
    primaryKey({ columns: [table.childId, table.yearId, table.grade, table.schoolId] }),
    index("waiting_order").on(table.yearId, table.grade, table.schoolId, table.line, table.tier, table.position),
  ],
);

/** Everything that has happened to a year's seats, in order. Audit bundles carry it. */
export const seatChanges = pgTable(
  "seat_changes",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    yearId: integer().notNull(),
    roundId: integer().notNull(),
    kind: text().$type<SeatChange["kind"]>().notNull(),
    grade: text().notNull(),
    schoolId: text(),
    applicationId: uuid(),
    source: seatSource(),
    seats: integer(),
    quotas: jsonb().$type<SeatChange["quotas"]>(),
    reserves: jsonb().$type<SeatChange["reserves"]>(),
    fillOrder: text().$type<Policy["fillOrder"]>(),
    reserve: text(),
    type: text(),
    reason: text(),
  },
  (table) => [index().on(table.yearId, table.id)],
);

/** Everything that has happened to a year's waiting lists. Audit bundles carry it, and families read from it why they moved. */
export const listChanges = pgTable(
  "list_changes",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    yearId: integer().notNull(),
    /** The id of the year's last entry in `seat_changes` before this one, or 0. */
    after: bigint({ mode: "number" }).notNull(),
    kind: text().$type<ListChange["kind"]>().notNull(),
    /** For "repaired", the new snapshot's hash. */
    cause: text(),
    roundId: integer(),
    applicationId: uuid(),
    grade: text(),
    schoolId: text(),
    line: integer(),
    tier: integer(),
    position: doublePrecision(),
    type: text(),
    groups: text().array(),
    /** The application of the sibling whose seat gives her this place. */
    siblingId: uuid(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.yearId, table.grade, table.schoolId)],
);
