import { sql } from "drizzle-orm";
import { integer, jsonb, pgEnum, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import type { Correction, RepairEffect } from "@/lib/domain/repairs/repair";
import { createdAt } from "./platform";
import { roundId } from "./rounds";

export const repairStatus = pgEnum("repair_status", ["previewing", "previewed", "applying", "applied", "failed"]);

export const repairs = pgTable(
  "repairs",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    roundId: roundId(),
    corrections: jsonb().$type<Correction[]>().notNull(),
    status: repairStatus().notNull().default("previewing"),
    effects: jsonb().$type<RepairEffect[]>(),
    failure: text(),
    createdAt: createdAt(),
  },
  (table) => [
    uniqueIndex("one_repair_at_a_time")
      .on(table.roundId)
      .where(sql`${table.status} <> 'applied'`),
  ],
);
