import { boolean, date, doublePrecision, index, jsonb, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import type { Home } from "@/lib/domain/households/home";
import { createdAt } from "./platform";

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

/** Children who share a guardian and a home. */
export const households = pgTable("households", {
  id: uuid().primaryKey().defaultRandom(),
  home: jsonb().$type<Home>(),
});

export const children = pgTable(
  "children",
  {
    id: uuid().primaryKey().defaultRandom(),
    householdId: uuid()
      .notNull()
      .references(() => households.id),
    /** One child's within a year. Some districts reuse an id in a later year, so it is no key. */
    studentId: text().notNull(),
    firstName: text(),
    lastName: text(),
    birthDate: date(),
    /** From `identityKey`; null when the name or birth date is missing. */
    identityKey: text(),
    /** The identity key under which staff found her to be a different child from her namesakes. */
    distinctAs: text(),
    /** Staff found her to be a different child from others with her student ID. */
    distinctById: boolean().notNull().default(false),
    /** Only where it is not her household's. */
    home: jsonb().$type<Home>(),
  },
  (table) => [index().on(table.householdId), index().on(table.identityKey)],
);

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- Drizzle infers the column's type.
export const childId = () =>
  uuid()
    .notNull()
    .references(() => children.id);

/**
 * By email, so that a child whom staff imported is there when her guardian first signs in. By child, so that someone
 * who is invited for one sees none of her half-brothers.
 */
export const guardians = pgTable(
  "guardians",
  {
    childId: childId(),
    email: text().notNull(),
    /** Named by a file, so that a corrected file can take a wrong address's access away again. */
    imported: boolean().notNull().default(false),
    /** Lives elsewhere than the child, and is shown nothing of her home or her other guardians. */
    apart: boolean().notNull().default(false),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.childId, table.email] }), index().on(table.email)],
);

export const invitations = pgTable(
  "invitations",
  {
    childId: childId(),
    email: text().notNull(),
    invitedBy: text().notNull(),
    apart: boolean().notNull().default(false),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.childId, table.email] }), index().on(table.email)],
);
