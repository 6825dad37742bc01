import { sql } from "drizzle-orm";
import { check, integer, jsonb, pgEnum, pgTable, text, unique, uuid } from "drizzle-orm/pg-core";
import type { FreezeOptions } from "@/lib/domain/rounds/round-forms";
import type { Rehearsal } from "@/lib/domain/steps/rehearsal";
import { createdAt, moment } from "./platform";
import { runs } from "./results";
import { roundId } from "./rounds";

export const roundJobKind = pgEnum("round_job_kind", ["freeze", "draw", "match", "publish", "rehearse"]);
export const roundJobStatus = pgEnum("round_job_status", ["waiting", "running", "failed"]);

/** What the office sees of a long step. The row is deleted when the step succeeds. */
export const roundJobs = pgTable(
  "round_jobs",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    roundId: roundId(),
    kind: roundJobKind().notNull(),
    status: roundJobStatus().notNull().default("waiting"),
    requestedBy: text().notNull(),
    userId: uuid(),
    runAt: createdAt(),
    /** For a draw: the value as typed, or a beacon's signature that was pasted. */
    publicValue: text(),
    /** For a freeze. */
    options: jsonb().$type<FreezeOptions>(),
    attempts: integer().notNull().default(0),
    stage: text(),
    percent: integer().notNull().default(0),
    failure: text(),
  },
  (table) => [unique().on(table.roundId, table.kind)],
);

/** It names the run that was reviewed, so that a later one cannot go out on the same approval. */
export const publishRequests = pgTable(
  "publish_requests",
  {
    roundId: roundId().primaryKey(),
    /** New for each request, so that an approval from a stale page approves nothing. */
    id: uuid().notNull().defaultRandom(),
    runId: integer()
      .notNull()
      .references(() => runs.id),
    /** Null for as soon as it is approved. */
    publishAt: moment(),
    requestedBy: text().notNull(),
    approvedBy: text(),
  },
  (table) => [check("approved_by_another", sql`${table.approvedBy} <> ${table.requestedBy}`)],
);

/** A round's latest rehearsal. It holds totals only, and nothing that publishes reads it. */
export const rehearsals = pgTable("rehearsals", {
  roundId: roundId().primaryKey(),
  totals: jsonb().$type<Rehearsal>().notNull(),
  createdAt: createdAt(),
});
