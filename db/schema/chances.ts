import { integer, jsonb, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import type { EstimateBand } from "@/lib/domain/chances/compare-estimates";
import type { GradeModel, PastDemand } from "@/lib/domain/chances/simulate";
import { createdAt } from "./platform";
import { roundId } from "./rounds";

/** Earlier applicants from a file, without names, IDs or addresses. It has homes' coordinates, so erasing the year deletes it. */
export const pastDemands = pgTable("past_demands", {
  roundId: roundId().primaryKey(),
  demand: jsonb().$type<PastDemand>().notNull(),
});

export const chanceModels = pgTable(
  "chance_models",
  {
    roundId: roundId(),
    grade: text().notNull(),
    /** New each time, so that a server knows when its copy is old. */
    version: uuid().notNull().defaultRandom(),
    model: jsonb().$type<GradeModel>().notNull(),
    children: integer().notNull(),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.roundId, table.grade] })],
);

/** How the estimates compared with the published result. */
export const chanceChecks = pgTable("chance_checks", {
  roundId: roundId().primaryKey(),
  bands: jsonb().$type<EstimateBand[]>().notNull(),
});
