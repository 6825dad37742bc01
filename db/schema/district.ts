import { sql } from "drizzle-orm";
import { boolean, check, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { StaffRule } from "@/lib/domain/access/staff-sign-in";

export const district = pgTable(
  "district",
  {
    id: integer().primaryKey().default(1),
    name: text().notNull().default("Your school district"),
    colour: text().notNull().default("#17594f"),
    timeZone: text().notNull().default("America/New_York"),
    contactEmail: text(),
    contactPhone: text(),
    tileUrl: text(),
    tileAttribution: text(),
    usesCensusGeocoder: boolean().notNull().default(false),
    /** Such as "New Haven, CT", for an address that names no town. */
    geocoderPlace: text(),
    mailPerMinute: integer().notNull().default(600),
    /** All that the mail server takes in a day, if it has a cap. */
    mailPerDay: integer(),
    staffRule: text().$type<StaffRule>().notNull().default("any"),
    /** Rises with each change to `translations`, which tells every server to read them again. */
    translationsVersion: integer().notNull().default(0),
    /** Keeps `demo`, where anyone can be an admin, away from real data, and `serve` away from invented data. */
    isDemo: boolean().notNull().default(false),
  },
  (table) => [check("one_district", sql`${table.id} = 1`)],
);

/** The district's own words, which stand over those of the package. */
export const translations = pgTable(
  "translations",
  {
    locale: text().notNull(),
    key: text().notNull(),
    text: text().notNull(),
    /** What it is a translation of. A later release may say something else. */
    english: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.locale, table.key] })],
);
