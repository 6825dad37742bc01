import { type AnyPgColumn, boolean, date, integer, pgTable, text } from "drizzle-orm/pg-core";
import { createdAt, moment } from "./platform";

/** A school year has one book of seats and waiting lists, which all of its rounds share. */
export const years = pgTable("years", {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  name: text().notNull(),
  /** The year before, whose seats say where this one's children go to school now. */
  followsId: integer().references((): AnyPgColumn => years.id),
  /** Otherwise freed seats wait until an admin releases a batch. */
  automatic: boolean().notNull().default(true),
  offerHours: integer().notNull().default(72),
  /** Late applicants stand by tier and then arrival, and otherwise by arrival alone. */
  lateByTier: boolean().notNull().default(false),
  /** Having no type is a type of its own, under no cap. Otherwise it is unknown, and staff must state it. */
  untypedFits: boolean().notNull().default(false),
  /** The day by which a child in kindergarten is five. Every grade's birth dates follow from it. */
  ageCutoff: date(),
  closedAt: moment(),
  /** When its personal details were erased. */
  erasedAt: moment(),
  createdAt: createdAt(),
});

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- Drizzle infers the column's type.
export const yearId = () =>
  integer()
    .notNull()
    .references(() => years.id);
