import "server-only";
import type { OutputTable } from "@/lib/files/formats/columns";
import { type TableFormat, writeTable } from "@/lib/files/formats/write-table";
import { exportApplicants } from "../casework/export-applicants";
import { exportBundle } from "../records/export-bundle";
import { exportPlacements } from "../results/export-placements";
import { exportSeats } from "../seats/export-seats";
import { exportYear } from "../seats/export-year";
import { TASKS } from "./tasks";

type Bytes = Promise<Uint8Array<ArrayBuffer>>;

const asBytes =
  <Args extends unknown[]>(write: (...args: Args) => Promise<string>) =>
  async (...args: Args): Bytes =>
    new TextEncoder().encode(await write(...args));

const asTableFile =
  <Args extends unknown[]>(read: (...args: Args) => Promise<OutputTable>) =>
  async (format: TableFormat, ...args: Args): Bytes =>
    writeTable(await read(...args), format);

/** Work that grows with a whole round. Its arguments and results must be plain data. */
export const SIDE_WORK = {
  task: (name: string, payload: unknown): Promise<void> =>
    (TASKS[name] as (payload: unknown) => Promise<void>)(payload),
  exportApplicants: asBytes(exportApplicants),
  exportPlacements: asBytes(exportPlacements),
  exportBundle: asBytes(exportBundle),
  exportSeats: asTableFile(exportSeats),
  exportYear: asTableFile(exportYear),
};

export type SideWork = typeof SIDE_WORK;
