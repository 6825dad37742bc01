import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  check,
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
import type { SnapshotSchool } from "@/lib/domain/schools/seat-rules";
import type { SeatChange } from "@/lib/domain/seats/seat-ledger";
import { SEAT_SOURCES, SEAT_STATUSES } from "@/lib/domain/seats/seats";
import { applicationId } from "./applications";
import { createdAt, moment, textList } from "./platform";
import { roundId } from "./rounds";

/** How a round goes on after publishing. A round without a row has the defaults in `offer-rules.ts`. */
export const offerRules = pgTable("offer_rules", {
  roundId: roundId().primaryKey(),
  nearestFallback: boolean().notNull(),
  /** Otherwise freed seats wait until an admin releases a batch. */
  automatic: boolean().notNull(),
  offerHours: integer().notNull(),
  acceptBy: moment(),
});

/** A school's seats as published, with those added since. */
export const capacities = pgTable(
  "capacities",
  {
    roundId: roundId(),
    grade: text().notNull(),
    schoolId: text().notNull(),
    seats: integer().notNull(),
    quotas: jsonb().$type<NonNullable<SnapshotSchool["quotas"]>>().notNull(),
    reserves: jsonb().$type<NonNullable<SnapshotSchool["reserves"]>>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.roundId, table.grade, table.schoolId] })],
);

export const seatStatus = pgEnum("seat_status", SEAT_STATUSES);
export const seatSource = pgEnum("seat_source", SEAT_SOURCES);

/** Every seat that a child was ever given or offered. One that is "held" or "offered" takes up room at its school. */
export const seats = pgTable(
  "seats",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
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
    acceptedAt: moment(),
    createdAt: createdAt(),
  },
  (table) => [
    uniqueIndex("one_seat_per_child")
      .on(table.applicationId)
      .where(sql`${table.status} = 'held'`),
    uniqueIndex("one_offer_per_school")
      .on(table.applicationId, table.schoolId)
      .where(sql`${table.status} in ('held', 'offered')`),
    index().on(table.applicationId),
    index().on(table.roundId, table.grade, table.schoolId),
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
    applicationId: uuid().notNull(),
    schoolId: text().notNull(),
    roundId: integer().notNull(),
    grade: text().notNull(),
    choice: integer().notNull(),
    /** Those who joined late have `LATE_TIER`, and a position in order of joining. */
    tier: integer().notNull(),
    position: integer().notNull(),
    type: text(),
    /** The reserves that she counts for at this school. */
    groups: textList(),
  },
  (table) => [
    primaryKey({ columns: [table.applicationId, table.schoolId] }),
    index("waiting_order").on(table.roundId, table.grade, table.schoolId, table.tier, table.position),
  ],
);

/** Everything that has happened to seats since publishing, in order. The audit bundle carries it. */
export const seatChanges = pgTable(
  "seat_changes",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    roundId: integer().notNull(),
    kind: text().$type<SeatChange["kind"]>().notNull(),
    grade: text().notNull(),
    schoolId: text(),
    applicationId: uuid(),
    source: seatSource(),
    seats: integer(),
    quotas: jsonb().$type<SeatChange["quotas"]>(),
    type: text(),
    reason: text(),
  },
  (table) => [index().on(table.roundId, table.id)],
);
