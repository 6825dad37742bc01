import { DEFAULT_POLICY, type Policy } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";
import { applicationColumns } from "@/lib/files/applications/application-columns";
import { readApplications, type ImportedApplicant } from "@/lib/files/applications/applications";
import type { DateOrder } from "@/lib/files/formats/dates";
import { COMMAND_LINE_LIMITS as limits } from "@/lib/files/formats/limits";
import { describeProblem, type FileProblem } from "@/lib/files/formats/problems";
import { readTable } from "@/lib/files/formats/table";
import { readSchools, SCHOOL_COLUMNS } from "@/lib/files/schools/schools";
import { readZones, withZones } from "@/lib/files/zones/zones";
import { openFile } from "./source-file";

/** The options that `withRoundInputs` in round-options.ts declares. */
export interface RoundInputOptions {
  schools: string;
  applications: string;
  policy?: string;
  zones?: string;
  walkMiles?: number;
  dateOrder?: DateOrder;
}

export interface RoundInputs {
  schools: School[];
  /** In the file's order. */
  applicants: ImportedApplicant[];
  policy: Policy;
}

/** Reads a round's files, and prints their warnings to standard error. */
export async function loadRoundInputs(options: RoundInputOptions): Promise<RoundInputs> {
  let { schools } = warned(readSchools(await readTable(openFile(options.schools), SCHOOL_COLUMNS, { limits })));
  if (options.zones !== undefined) {
    schools = withZones(schools, warned(readZones(openFile(options.zones), { schools, limits })).zones);
  }

  const stated =
    options.policy === undefined
      ? DEFAULT_POLICY
      : (await import("@/lib/files/policy/policy-file")).readPolicy(openFile(options.policy), schools);
  const policy = { ...stated, walkMiles: options.walkMiles ?? stated.walkMiles };
  if (!policy.guarantees.attendanceArea && schools.some(({ attendanceArea }) => attendanceArea)) {
    console.error("Warning: the attendance areas have no effect, because the policy guarantees no seat in them.");
  }

  const table = await readTable(openFile(options.applications), applicationColumns(policy), { limits });
  const { applicants } = warned(readApplications(table, { schools, policy, dateOrder: options.dateOrder }));
  return { schools, applicants, policy };
}

function warned<Result extends { warnings: FileProblem[] }>(result: Result): Result {
  for (const warning of result.warnings) console.error(`Warning: ${describeProblem(warning)}`);
  return result;
}
