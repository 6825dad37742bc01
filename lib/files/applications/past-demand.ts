import type { PastDemand } from "@/lib/domain/chances/simulate";
import type { Policy } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";
import type { DateOrder } from "@/lib/files/formats/dates";
import type { Limits } from "@/lib/files/formats/limits";
import type { SourceFile } from "@/lib/files/formats/source-file";
import { readTable } from "@/lib/files/formats/table";
import { schoolKey } from "@/lib/files/schools/school-directory";
import { readSchools, SCHOOL_COLUMNS } from "@/lib/files/schools/schools";
import { applicationColumns } from "./application-columns";
import { readApplications } from "./applications";

interface PastFiles {
  applications: SourceFile;
  /** Needed if the earlier lists name a school or a grade that this round lacks. */
  schools?: SourceFile;
}

/** Earlier applicants with only what a simulation needs. Their names, IDs and addresses are not kept. */
export async function readPastDemand(
  files: PastFiles,
  round: { schools: School[]; policy: Policy; dateOrder?: DateOrder },
  limits: Limits,
): Promise<PastDemand> {
  const schools = files.schools && readSchools(await readTable(files.schools, SCHOOL_COLUMNS, { limits })).schools;
  const table = await readTable(files.applications, applicationColumns(round.policy), { limits });
  const { applicants } = readApplications(table, { ...round, schools: schools ?? round.schools });
  const ids = new Map(round.schools.map(({ id }) => [schoolKey(id), id]));
  const today = (id: string): string => ids.get(schoolKey(id)) ?? id;
  return {
    schools: schools?.map(({ id, grades }) => ({ id: today(id), grades })) ?? null,
    applicants: applicants.map(
      ({ grade, ranking, home, type, siblingSchools, walkZoneSchools, currentSchool, facts }) => ({
        ...{ studentId: "", grade, home, type, facts, overrides: [], ticketGroup: null },
        ranking: ranking.map(today),
        siblingSchools: siblingSchools.map(today),
        walkZoneSchools: walkZoneSchools.map(today),
        currentSchool: currentSchool && today(currentSchool),
      }),
    ),
  };
}
