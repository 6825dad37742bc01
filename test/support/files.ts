import { readFileSync } from "node:fs";
import path from "node:path";
import { applicationColumns } from "@/lib/files/applications/application-columns";
import { readApplications } from "@/lib/files/applications/applications";
import { FileRefused } from "@/lib/files/formats/problems";
import { readTable } from "@/lib/files/formats/table";
import { readSchools, SCHOOL_COLUMNS } from "@/lib/files/schools/schools";
import { policy } from "./district";

export const samplePath = (name) => path.resolve(import.meta.dirname, "../../samples", name);
export const sample = (name) => readFileSync(samplePath(name), "utf8");
export const file = (content) => ({ name: "file", bytes: Buffer.from(content) });

export const schoolsFrom = async (content, options = {}) =>
  readSchools(await readTable(file(content), SCHOOL_COLUMNS, options), options);

export const { schools: sampleSchools } = await schoolsFrom(sample("schools.csv"));

export async function applicationsFrom(content, more = {}) {
  const options = { schools: sampleSchools, policy: policy(), ...more };
  return readApplications(await readTable(file(content), applicationColumns(options.policy), options), options);
}

/** Each problem of a refused file as "row column: message". It fails if the file is accepted. */
export async function problemsOf(read) {
  try {
    await read();
  } catch (error) {
    if (!(error instanceof FileRefused)) throw error;
    return error.problems.map(({ row, column, message }) => `${row} ${column}: ${message}`);
  }
  throw new Error("The file was accepted.");
}

export const casePath = (...parts) => path.resolve(import.meta.dirname, "../cases", ...parts);
export const mapFile = (name) => readFileSync(casePath("maps", name));

/** Each warning as "row column: message". */
export const linesOf = (warnings) =>
  warnings.map(({ row, column, message }) => `${row} ${column}: ${message}`).join("\n");
