import "server-only";
import { isDeepStrictEqual as same } from "node:util";
import type { GradeSeats, School } from "@/lib/domain/schools/school";
import type { Mapping } from "@/lib/files/formats/columns";
import type { SourceFile } from "@/lib/files/formats/source-file";
import type { Table } from "@/lib/files/formats/table";
import { effectiveMapping } from "@/lib/files/imports";
import { schoolKey } from "@/lib/files/schools/school-directory";
import { readSchools } from "@/lib/files/schools/schools";
import { readZones, withZones } from "@/lib/files/zones/zones";
import { checkSeatRules } from "../schools/check-seat-rules";
import { storeSchools } from "../schools/store-schools";
import { leaves, writes, type Plan, type PlanContext } from "./plan";

const DETAIL_COLUMNS = [
  ["name", "name"],
  ["campusId", "campus_id"],
  ["address", "address"],
  ["location", "latitude"],
  ["description", "description"],
  ["website", "website"],
] as const;

/** The stored school with what the file says of it, and each difference in words. */
function merge(stored: School, given: School, mapping: Mapping): { school: School; differences: string[] } {
  const school = { ...stored };
  const differences: string[] = [];
  for (const [key, column] of DETAIL_COLUMNS) {
    if (!mapping[column] || same(stored[key], given[key])) continue;
    Object.assign(school, { [key]: given[key] });
    differences.push(key === "location" ? key : column);
  }
  const grades = new Map(stored.grades.map((offer) => [offer.grade, offer]));
  for (const offer of given.grades) {
    const before = grades.get(offer.grade);
    const after: GradeSeats = {
      ...offer,
      ...(before && !mapping.previous_applicants && { previousApplicants: before.previousApplicants }),
      ...(before && !mapping.quotas && { quotas: before.quotas }),
    };
    grades.set(offer.grade, after);
    const grade = `grade ${offer.grade}`;
    if (!before) differences.push(`new ${grade} with ${after.seats} seats`);
    else {
      if (before.seats !== after.seats) differences.push(`${grade} seats from ${before.seats} to ${after.seats}`);
      if (!same(before.quotas, after.quotas)) differences.push(`${grade} quotas`);
      if (before.previousApplicants !== after.previousApplicants) differences.push(`${grade} previous_applicants`);
    }
  }
  return { school: { ...school, grades: [...grades.values()] }, differences };
}

const named = ({ id, name }: School): string => `${name} (${id})`;

/** Adds and updates, but removes no school or grade, so no list can be left naming one that is gone. */
export function planSchools(table: Table, { tx, round, schools, options }: PlanContext): Plan {
  const { schools: given, warnings } = readSchools(table, options);
  const { mapping } = effectiveMapping("schools", round.policy, table.headers, options.mapping);
  const stored = new Map(schools.map((school) => [schoolKey(school.id), school]));
  const added = given.filter(({ id }) => !stored.has(schoolKey(id)));
  const known = given.flatMap((school) => {
    const before = stored.get(schoolKey(school.id));
    return before ? merge(before, school, mapping) : [];
  });
  const changed = known.filter(({ differences }) => differences.length > 0);
  const toStore = [...added, ...changed.map(({ school }) => school)];
  checkSeatRules(toStore, round.policy);

  const listed = new Set(given.flatMap(({ id, grades }) => grades.map(({ grade }) => `${grade} ${schoolKey(id)}`)));
  const absent = schools.flatMap((school) =>
    school.grades
      .filter(({ grade }) => !listed.has(`${grade} ${schoolKey(school.id)}`))
      .map(({ grade }) => `${named(school)}, grade ${grade}`),
  );
  const differences = changed.map(({ school, differences }) => `${named(school)}: ${differences.join("; ")}`);
  return {
    changes: [
      writes("New schools", added.map(named)),
      // In full, since any of these may undo an edit that staff made by hand.
      { ...writes("Changed schools", differences), examples: differences },
      leaves("Schools that are the same", known.length - changed.length),
      leaves("Grades that are not in the file, and stay", absent),
    ],
    warnings,
    write: () => storeSchools(tx, round.id, toStore),
  };
}

export function planZones(file: SourceFile, { tx, round, schools, options }: PlanContext): Plan {
  const { zones, warnings } = readZones(file, { schools, idProperty: options.idProperty, kind: options.zoneKind });
  const stored = new Map(schools.map((school) => [school.id, school]));
  const changed = zones.filter(({ schoolId, kind, zone }) => !same(stored.get(schoolId)![kind], zone));
  const describe = (replacing: boolean): string[] =>
    changed
      .filter(({ schoolId, kind }) => (stored.get(schoolId)![kind] !== null) === replacing)
      .map(
        ({ schoolId, kind }) =>
          `${named(stored.get(schoolId)!)}: ${kind === "walkZone" ? "walk zone" : "attendance area"}`,
      );
  return {
    changes: [
      writes("New zones", describe(false)),
      writes("Redrawn zones", describe(true)),
      leaves("Zones that are the same", zones.length - changed.length),
    ],
    warnings,
    write: () => storeSchools(tx, round.id, withZones(schools, changed)),
  };
}
