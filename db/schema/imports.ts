import { boolean, jsonb, pgEnum, pgTable, text, uuid } from "drizzle-orm/pg-core";
import type { PreviewMap } from "@/lib/domain/imports/preview-map";
import type { FileProblem } from "@/lib/files/formats/problems";
import type { ImportChange, ImportKind, ImportOptions } from "@/lib/files/imports";
import { bytea, createdAt } from "./platform";
import { roundId } from "./rounds";

export const importStatus = pgEnum("import_status", ["reading", "refused", "ready", "applying", "applied"]);

/** An upload on its way in. What it says of children is erased when it is applied, and the row goes after a day. */
export const imports = pgTable("imports", {
  id: uuid().primaryKey().defaultRandom(),
  roundId: roundId(),
  kind: text().$type<ImportKind>().notNull(),
  fileName: text().notNull(),
  bytes: bytea(),
  status: importStatus().notNull().default("reading"),
  options: jsonb().$type<ImportOptions>().notNull().default({}),
  /** The table's headers and first row, to map its columns by. */
  head: jsonb().$type<{ headers: string[]; firstRow: string[] }>(),
  changes: jsonb().$type<ImportChange[]>().notNull().default([]),
  /** Why a refused file was refused; otherwise its warnings. */
  problems: jsonb().$type<FileProblem[]>().notNull().default([]),
  /** What the preview of zones draws. */
  map: jsonb().$type<PreviewMap>(),
  /** Applying would no longer have done what the preview said, so `changes` is a new preview. */
  overtaken: boolean().notNull().default(false),
  createdAt: createdAt(),
});
