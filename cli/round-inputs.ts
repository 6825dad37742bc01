import type { GivenLottery } from "@/lib/domain/lottery/lottery";
import { InputError } from "@/lib/domain/platform/input-error";
import { DEFAULT_POLICY, type Policy, walksByStreets } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";
import { StreetMap } from "@/lib/domain/schools/street-map";
import { offStreets } from "@/lib/domain/schools/street-walks";
import { areaGaps, type ZoneKind } from "@/lib/domain/schools/zones";
import { applicationColumns } from "@/lib/files/applications/application-columns";
import { type ImportedApplicant, readApplications } from "@/lib/files/applications/applications";
import type { DateOrder } from "@/lib/files/formats/dates";
import { COMMAND_LINE_LIMITS as limits } from "@/lib/files/formats/limits";
import { type FileProblem, ProblemLog } from "@/lib/files/formats/problems";
import { readTable } from "@/lib/files/formats/table";
import { lotteryHeader, readGivenLottery } from "@/lib/files/replay/replay";
import { readSchools, SCHOOL_COLUMNS } from "@/lib/files/schools/schools";
import { readScores, SCORE_COLUMNS, withScores } from "@/lib/files/scores/scores";
import { reportWarnings } from "./report-warnings";
import { openFile } from "./source-file";

/** The options that `withRoundInputs` in round-options.ts declares. */
export interface RoundInputOptions {
  schools: string;
  applications: string;
  policy?: string;
  zones?: string;
  scores?: string;
  streets?: string;
  /** Only `assign` has this. */
  givenLottery?: boolean;
  zoneKind?: ZoneKind;
  zoneId?: string;
  warnings?: string;
  walkMiles?: number;
  dateOrder?: DateOrder;
}

export interface RoundInputs {
  schools: School[];
  /** In the file's order. */
  applicants: ImportedApplicant[];
  policy: Policy;
  streets: StreetMap | null;
  lottery?: GivenLottery;
}

/** Reads a round's files. Their warnings go to `report`, which prints them unless the caller has more to add. */
export async function loadRoundInputs(
  options: RoundInputOptions,
  report = (warnings: FileProblem[]): void => reportWarnings(warnings, options.warnings),
): Promise<RoundInputs> {
  const warnings: FileProblem[][] = [];
  const warned = <Result extends { warnings: FileProblem[] }>(result: Result): Result => {
    warnings.push(result.warnings);
    return result;
  };

  let { schools } = warned(readSchools(await readTable(openFile(options.schools), SCHOOL_COLUMNS, { limits })));
  const stated =
    options.policy === undefined
      ? DEFAULT_POLICY
      : (await import("@/lib/files/policy/policy-file")).readPolicy(openFile(options.policy), schools);
  const policy = { ...stated, walkMiles: options.walkMiles ?? stated.walkMiles };
  // No ticket is drawn, so no child needs a lottery code.
  if (options.givenLottery) delete policy.tickets;

  // The libraries for map files are large, so they are loaded only for one.
  const zoning =
    options.zones === undefined
      ? null
      : { file: openFile(options.zones), ...(await import("@/lib/files/zones/zones")) };
  if (zoning) {
    const { zones } = warned(
      zoning.readZones(zoning.file, { schools, policy, limits, kind: options.zoneKind, idProperty: options.zoneId }),
    );
    schools = zoning.withZones(schools, zones);
  } else if (options.zoneKind ?? options.zoneId) throw new InputError("--zone-kind and --zone-id need --zones.");
  else if (policy.guarantees.attendanceArea)
    console.error("Warning: the policy guarantees attendance areas, and there are none. Give them with --zones.");

  if (walksByStreets(policy) && options.streets === undefined)
    throw new InputError("The policy measures walks along streets. Give them with --streets.");
  if (!walksByStreets(policy) && options.streets !== undefined)
    console.error('Warning: the streets have no effect, because the policy lacks "walkBy": "streets".');
  const walking = walksByStreets(policy) ? await import("@/lib/files/streets/streets") : null;
  const streets = walking && warned(walking.readStreets(openFile(options.streets!), { schools, limits })).streets;

  const table = await readTable(openFile(options.applications), applicationColumns(policy), { limits });
  if (options.givenLottery) table.readElsewhere = [lotteryHeader(table)];
  const { applicants } = warned(readApplications(table, { schools, policy, dateOrder: options.dateOrder }));
  const ofHomes = warned(new ProblemLog(table.file));
  if (policy.guarantees.attendanceArea) zoning?.warnOfAreaGaps(areaGaps(schools, applicants), ofHomes);

  const grades = new Map(
    options.scores === undefined ? [] : applicants.map(({ studentId, grade }) => [studentId, grade]),
  );
  const scores =
    options.scores === undefined
      ? []
      : warned(readScores(await readTable(openFile(options.scores), SCORE_COLUMNS, { limits }), { schools, grades }))
          .scores;
  if (streets)
    walking.warnOfHomes(
      offStreets(streets, applicants, ({ home, walkZoneSchools }) => (walkZoneSchools.length > 0 ? null : home)),
      ofHomes,
    );
  const lottery = options.givenLottery ? warned(readGivenLottery(table, applicants)).positions : undefined;

  report(warnings.flat());
  return { ...withScores(schools, applicants, scores), policy, streets, lottery };
}
