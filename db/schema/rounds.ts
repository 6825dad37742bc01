import { sql } from "drizzle-orm";
import {
  boolean,
  check,
  date,
  doublePrecision,
  foreignKey,
  index,
  integer,
  jsonb,
  pgEnum,
  pgTable,
  primaryKey,
  text,
  type AnyPgColumn,
} from "drizzle-orm/pg-core";
import type { Policy } from "@/lib/domain/rounds/policy";
import { ROUND_STATES } from "@/lib/domain/rounds/round-states";
import type { GradeSeats, Zone } from "@/lib/domain/schools/school";
import { createdAt, moment } from "./columns";

export const roundState = pgEnum("round_state", ROUND_STATES);

export const rounds = pgTable("rounds", {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  name: text().notNull(),
  state: roundState().notNull().default("draft"),
  policy: jsonb().$type<Policy>().notNull(),
  opensAt: moment(),
  closesAt: moment().notNull(),
  /** When families are told to expect results. */
  resultsAt: moment(),
  /** Where the lottery's public value will come from, named before the round opens. */
  publicSource: text().notNull(),
  needsSecondAdmin: boolean().notNull().default(false),
  copiedFromId: integer().references((): AnyPgColumn => rounds.id),
  createdAt: createdAt(),
});

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- Drizzle infers the column's type.
export const roundId = () =>
  integer()
    .notNull()
    .references(() => rounds.id);

export const schools = pgTable(
  "schools",
  {
    roundId: roundId(),
    id: text().notNull(),
    name: text().notNull(),
    campusId: text(),
    address: text(),
    latitude: doublePrecision(),
    longitude: doublePrecision(),
    description: text(),
    website: text(),
    walkZone: jsonb().$type<Zone>(),
    attendanceArea: jsonb().$type<Zone>(),
  },
  (table) => [primaryKey({ columns: [table.roundId, table.id] })],
);

export const schoolGrades = pgTable(
  "school_grades",
  {
    roundId: integer().notNull(),
    grade: text().notNull(),
    schoolId: text().notNull(),
    seats: integer().notNull(),
    previousApplicants: integer(),
    quotas: jsonb().$type<GradeSeats["quotas"]>(),
  },
  (table) => [
    primaryKey({ columns: [table.roundId, table.grade, table.schoolId] }),
    foreignKey({ columns: [table.roundId, table.schoolId], foreignColumns: [schools.roundId, schools.id] }).onDelete(
      "cascade",
    ),
    check("seats_not_negative", sql`${table.seats} >= 0`),
  ],
);

/** The district's current pupils, for sibling claims and guaranteed seats. */
export const rosterEntries = pgTable(
  "roster_entries",
  {
    roundId: roundId(),
    studentId: text().notNull(),
    firstName: text(),
    lastName: text(),
    birthDate: date(),
    /** From `identityKey`; null when the name or birth date is missing. */
    identityKey: text(),
    schoolId: text().notNull(),
    grade: text(),
    returning: boolean().notNull(),
  },
  (table) => [primaryKey({ columns: [table.roundId, table.studentId] }), index().on(table.roundId, table.identityKey)],
);
