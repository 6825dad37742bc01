import { boolean, integer, jsonb, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import type { SchoolOutcome, SeatKind } from "@/lib/domain/results/outcome-types";
import type { Criterion, PublishableMechanism } from "@/lib/domain/rounds/policy";
import { applicationId } from "./applications";
import { snapshots } from "./lottery";
import { createdAt } from "./platform";
import { roundId } from "./rounds";

// The tables with a row per child have no foreign keys: a guard checks their parent once per statement instead.

/** A run is stored only after the verifier has passed it. Triggers keep it, and what follows from it, as written. */
export const runs = pgTable("runs", {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  roundId: roundId(),
  snapshotId: integer()
    .notNull()
    .unique()
    .references(() => snapshots.id),
  mechanism: text().$type<PublishableMechanism>().notNull(),
  createdAt: createdAt(),
});

export const placements = pgTable(
  "placements",
  {
    runId: integer().notNull(),
    applicationId: uuid().notNull(),
    schoolId: text(),
    choice: integer(),
    tier: integer(),
    reserve: text().$type<Criterion>(),
    via: jsonb().$type<SeatKind>(),
  },
  (table) => [primaryKey({ columns: [table.runId, table.applicationId] })],
);

export const schoolOutcomes = pgTable(
  "school_outcomes",
  {
    runId: integer().notNull(),
    grade: text().notNull(),
    schoolId: text().notNull(),
    outcome: jsonb().$type<SchoolOutcome>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.runId, table.grade, table.schoolId] })],
);

/** A family's queries reach a run only through this table. */
export const publications = pgTable("publications", {
  roundId: roundId().primaryKey(),
  runId: integer()
    .notNull()
    .references(() => runs.id),
  createdAt: createdAt(),
});

/** A family's "what if" on its way to a job worker and back. The row is deleted once it is read. */
export const whatIfs = pgTable("what_ifs", {
  id: uuid().primaryKey().defaultRandom(),
  applicationId: applicationId(),
  ranking: text().array().notNull(),
  answered: boolean().notNull().default(false),
  schoolId: text(),
  createdAt: createdAt(),
});
