import "server-only";
import { isDeepStrictEqual } from "node:util";
import { and, eq } from "drizzle-orm";
import { applications } from "@/db/schema";
import { previewMap } from "@/lib/domain/imports/preview-map";
import type { Point } from "@/lib/domain/schools/school";
import { areaGaps, zoneFor } from "@/lib/domain/schools/zones";
import { ProblemLog } from "@/lib/files/formats/problems";
import type { SourceFile } from "@/lib/files/formats/source-file";
import { KIND_NAMES, readZones, warnOfAreaGaps, withZones } from "@/lib/files/zones/zones";
import { liveIn } from "@/lib/server/applications/conditions";
import { pointOf } from "@/lib/server/schools/load-schools";
import { storeSchools } from "@/lib/server/schools/store-schools";
import { leaves, type Plan, type PlanContext, writes } from "./plan";
import { named } from "./plan-schools";

/** The round's children whose homes are placed. */
export async function placedHomes({
  tx,
  round,
}: PlanContext): Promise<{ studentId: string; grade: string; home: Point | null }[]> {
  const { studentId, grade, latitude, longitude } = applications;
  const rows = await tx
    .select({ studentId, grade, latitude, longitude })
    .from(applications)
    .where(and(liveIn(round.id), eq(applications.homeStatus, "located")))
    .orderBy(applications.sequence);
  return rows.map((row) => ({ studentId: row.studentId, grade: row.grade, home: pointOf(row) }));
}

export async function planZones(file: SourceFile, context: PlanContext): Promise<Plan> {
  const { tx, round, schools, options } = context;
  const { zones, warnings } = readZones(file, {
    schools,
    policy: round.policy,
    idProperty: options.idProperty,
    kind: options.zoneKind,
  });
  const zoned = withZones(schools, zones);
  const [before, after] = [schools, zoned].map((each) => new Map(each.map((school) => [school.id, school])));
  const changed = zones.filter(
    ({ schoolId, kind }) => !isDeepStrictEqual(before!.get(schoolId)![kind], after!.get(schoolId)![kind]),
  );
  const describe = (replacing: boolean): string[] =>
    changed
      .filter(({ schoolId, kind }) => (before!.get(schoolId)![kind] !== null) === replacing)
      .map(({ schoolId, kind, zone }) => {
        const school = before!.get(schoolId)!;
        const grades = zone.grades && school.grades.map(({ grade }) => grade).filter((grade) => zoneFor(zone, grade));
        return `${named(school)}: ${KIND_NAMES[kind]}${grades ? `, for grades ${grades.join(", ") || "that it does not offer"}` : ""}`;
      });

  const gaps = areaGaps(zoned, await placedHomes(context));
  const log = new ProblemLog(file.name);
  warnOfAreaGaps(gaps, log);
  const ids = (children: { studentId: string }[]) => children.map(({ studentId }) => studentId);
  return {
    changes: [
      writes("New zones", describe(false)),
      writes("Redrawn zones", describe(true)),
      leaves("Zones that are the same", zones.length - changed.length),
      leaves("Homes in no attendance area", ids(gaps.inNone)),
      leaves("Homes in two or more attendance areas", ids(gaps.inSeveral)),
    ],
    warnings: [...warnings, ...log.warnings],
    map: previewMap(zoned, gaps),
    write: () => storeSchools(tx, round.id, zoned),
  };
}
