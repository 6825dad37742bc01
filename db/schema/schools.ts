import { sql } from "drizzle-orm";
import {
  boolean,
  check,
  doublePrecision,
  foreignKey,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uuid,
} from "drizzle-orm/pg-core";
import type { Localized } from "@/lib/domain/platform/localized";
import type { Attribute, ProfileValuesByAttribute } from "@/lib/domain/schools/attributes";
import type { GradeSeats, Zone } from "@/lib/domain/schools/school";
import { bytea, createdAt } from "./platform";
import { roundId } from "./rounds";

/** A school as it stands today. It outlasts every year, and its own staff keep its profile. */
export const districtSchools = pgTable("district_schools", {
  id: text().primaryKey(),
  name: text().notNull(),
  address: text(),
  description: text(),
  website: text(),
});

/** A school as one round shows it and computes priorities from it. */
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
    scored: boolean().notNull().default(false),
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
    requiredFacts: text().array(),
  },
  (table) => [
    primaryKey({ columns: [table.roundId, table.grade, table.schoolId] }),
    foreignKey({ columns: [table.roundId, table.schoolId], foreignColumns: [schools.roundId, schools.id] }).onDelete(
      "cascade",
    ),
    check("seats_not_negative", sql`${table.seats} >= 0`),
  ],
);

/** What a school tells families, by attribute. None of it bears on a placement, so every round shows today's. */
export const schoolProfiles = pgTable("school_profiles", {
  schoolId: text()
    .primaryKey()
    .references(() => districtSchools.id),
  values: jsonb().$type<ProfileValuesByAttribute>().notNull(),
});

export const schoolPhotos = pgTable(
  "school_photos",
  {
    id: uuid().primaryKey().defaultRandom(),
    schoolId: text()
      .notNull()
      .references(() => districtSchools.id),
    caption: text().notNull(),
    content: bytea().notNull(),
    thumbnail: bytea().notNull(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.schoolId)],
);

/** The attributes that the district has added to the built-in ones. */
export const schoolAttributes = pgTable("school_attributes", {
  id: text().primaryKey(),
  kind: text().$type<Attribute["kind"]>().notNull(),
  label: jsonb().$type<Localized>().notNull(),
  createdAt: createdAt(),
});
/** The streets along which a round measures walks. */
export const roundStreets = pgTable("round_streets", {
  roundId: roundId().primaryKey(),
  /** Of `lines`, so that a process can keep the network that it built from them. */
  digest: text().notNull(),
  count: integer().notNull(),
  /** JSON: for each street, its longitudes and latitudes in turn. */
  lines: text().notNull(),
});

/** What the district's Ed-Fi server calls a school or a grade. */
export const edFiCodes = pgTable(
  "ed_fi_codes",
  {
    kind: text().$type<"school" | "grade">().notNull(),
    own: text().notNull(),
    code: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.kind, table.own] })],
);
