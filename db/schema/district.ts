import { sql } from "drizzle-orm";
import { boolean, check, integer, pgTable, text } from "drizzle-orm/pg-core";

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
    mailPerMinute: integer().notNull().default(600),
    /** Keeps `demo`, where anyone can be an admin, away from real data, and `serve` away from invented data. */
    isDemo: boolean().notNull().default(false),
  },
  (table) => [check("one_district", sql`${table.id} = 1`)],
);
