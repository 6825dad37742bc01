import type { Transaction } from "@/db/client";
import type { PreviewMap } from "@/lib/domain/imports/preview-map";
import type { School } from "@/lib/domain/schools/school";
import type { FileProblem } from "@/lib/files/formats/problems";
import type { ImportChange, ImportOptions } from "@/lib/files/imports";
import type { Round } from "../rounds/round";

export interface PlanContext {
  tx: Transaction;
  round: Round;
  schools: School[];
  options: ImportOptions;
  /** False for a preview, which must hold up nobody. */
  applying: boolean;
}

/** A preview and an import make the same plan. Only the import calls `write`. */
export interface Plan {
  changes: ImportChange[];
  warnings: FileProblem[];
  map?: PreviewMap;
  write(): Promise<void>;
}

const EXAMPLES = 20;

export const writes = (label: string, items: string[]): ImportChange => ({
  label,
  count: items.length,
  writes: true,
  examples: items.slice(0, EXAMPLES),
});

export const leaves = (label: string, items: string[] | number): ImportChange =>
  typeof items === "number"
    ? { label, count: items, writes: false, examples: [] }
    : { ...writes(label, items), writes: false };
