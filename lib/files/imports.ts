import * as z from "zod/mini";
import type { Policy } from "@/lib/domain/rounds/policy";
import type { ZoneKind } from "@/lib/domain/schools/zones";
import { replayColumns } from "@/lib/files/replay/replay";
import { ADDRESS_POINT_COLUMNS } from "./addresses/address-points";
import { applicationColumns, applicationLayout } from "./applications/application-columns";
import { type Column, guessMapping, type Mapping } from "./formats/columns";
import type { DateOrder } from "./formats/dates";
import { ROSTER_COLUMNS } from "./roster/roster";
import { SCHOOL_COLUMNS } from "./schools/schools";

export const IMPORT_KINDS = ["schools", "applications", "roster", "addresses", "zones", "streets", "replay"] as const;
export type ImportKind = (typeof IMPORT_KINDS)[number];
export const importKind = z.enum(IMPORT_KINDS);

/** How a person has asked for a file to be read. */
export interface ImportOptions {
  mapping?: Mapping;
  repeats?: "first" | "last";
  dateOrder?: DateOrder;
  idProperty?: string;
  zoneKind?: ZoneKind;
}

/** One line of a preview. */
export interface ImportChange {
  label: string;
  count: number;
  /** Whether applying the import writes anything for these. */
  writes: boolean;
  examples: string[];
}

/** Every column that a table of this kind can have. Zones and streets are not tables. */
export function importColumns(kind: ImportKind, policy: Policy, headers: string[] = []): Column[] {
  if (kind === "applications") return applicationColumns(policy, undefined, headers);
  if (kind === "replay") return replayColumns(headers);
  return { schools: SCHOOL_COLUMNS, roster: ROSTER_COLUMNS, addresses: ADDRESS_POINT_COLUMNS, zones: [], streets: [] }[
    kind
  ];
}

/** The columns that the readers will look for, and where they will find each. */
export function effectiveMapping(
  kind: ImportKind,
  policy: Policy,
  headers: string[],
  chosen: Mapping = {},
): { columns: Column[]; mapping: Mapping } {
  const columns =
    kind === "applications"
      ? applicationColumns(policy, applicationLayout(headers, chosen) ?? "column_per_school", [
          ...headers,
          ...Object.keys(chosen),
        ])
      : importColumns(kind, policy, headers);
  const guessed = guessMapping(headers, columns);
  const source = (name: string) => (Object.hasOwn(chosen, name) ? chosen[name] : guessed[name]) ?? null;
  return { columns, mapping: Object.fromEntries(columns.map(({ name }) => [name, source(name)])) };
}
