import "server-only";
import type { OutputTable } from "@/lib/files/formats/columns";
import { type TableFormat, writeTable } from "@/lib/files/formats/write-table";
import { exportApplicants } from "../casework/export-applicants";
import { exportBundle } from "../records/export-bundle";
import { exportPlacements } from "../results/export-placements";
import { exportSeats } from "../seats/export-seats";
import { exportYear } from "../seats/export-year";
import { TASKS } from "./tasks";
import { storePastDemand } from "../chances/store-past-demand";
import { closeYear } from "../steps/close-year";

/** A file in parts, since one can be longer than any string. */
export type FileParts = Uint8Array<ArrayBuffer>[];

const asText =
  <Args extends unknown[]>(write: (...args: Args) => Promise<string | Iterable<string>>) =>
  async (...args: Args): Promise<FileParts> => {
    const text = await write(...args);
    const encoder = new TextEncoder();
    return Array.from(typeof text === "string" ? [text] : text, (piece) => encoder.encode(piece));
  };

const asTableFile =
  <Args extends unknown[]>(read: (...args: Args) => Promise<OutputTable>) =>
  async (format: TableFormat, ...args: Args): Promise<FileParts> => [await writeTable(await read(...args), format)];

/** Work that grows with a whole round. Its arguments and results must be plain data. */
export const SIDE_WORK = {
  task: (name: string, payload: unknown): Promise<void> =>
    (TASKS[name] as (payload: unknown) => Promise<void>)(payload),
  closeYear,
  storePastDemand,
  exportApplicants: asText(exportApplicants),
  exportPlacements: asText(exportPlacements),
  exportBundle: asText(exportBundle),
  exportSeats: asTableFile(exportSeats),
  exportYear: asTableFile(exportYear),
};

export type SideWork = typeof SIDE_WORK;
