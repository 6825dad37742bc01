import { doublePrecision, index, pgTable, text } from "drizzle-orm/pg-core";

export const addressPoints = pgTable(
  "address_points",
  {
    /** From `addressKey`, so that "12 Elm Street" finds "12 ELM ST". */
    key: text().primaryKey(),
    address: text().notNull(),
    latitude: doublePrecision().notNull(),
    longitude: doublePrecision().notNull(),
  },
  (table) => [index("address_points_prefix").on(table.key.op("text_pattern_ops"))],
);
