import "server-only";
import { isDeepStrictEqual as same } from "node:util";
import type { Transaction } from "@/db/client";
import { capacities } from "@/db/schema";
import { gradesOf, inGrades } from "@/lib/domain/schools/grades";
import type { GradeSeats, School } from "@/lib/domain/schools/school";
import { placeKey } from "@/lib/domain/seats/seats";
import type { Mapping } from "@/lib/files/formats/columns";
import { ProblemLog } from "@/lib/files/formats/problems";
import type { Table } from "@/lib/files/formats/table";
import { effectiveMapping } from "@/lib/files/imports";
import { schoolKey } from "@/lib/files/schools/school-directory";
import { readSchools } from "@/lib/files/schools/schools";
import type { Round } from "../rounds/round";
import { checkSeatRules } from "../schools/check-seat-rules";
import { storeSchools } from "../schools/store-schools";
import { inBook } from "../seats/vacancies";
import { leaves, type Plan, type PlanContext, writes } from "./plan";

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

export const named = ({ id, name }: School): string => `${name} (${id})`;

/** Where an earlier round has published a school's grade, the year's seats stand, and the preview says so. */
async function withSeatsOfYear(
  tx: Transaction,
  { yearId }: Round,
  schools: School[],
  log: ProblemLog,
): Promise<School[]> {
  const rows = await tx.select().from(capacities).where(inBook(capacities, yearId));
  const booked = new Map(rows.map((row) => [placeKey({ ...row, schoolId: schoolKey(row.schoolId) }), row]));
  return schools.map((school) => ({
    ...school,
    grades: school.grades.map((offer) => {
      const year = booked.get(placeKey({ grade: offer.grade, schoolId: schoolKey(school.id) }));
      if (!year) return offer;
      const caps = new Map(year.quotas);
      if (year.seats !== offer.seats || offer.quotas?.some(([type, cap]) => caps.get(type) !== cap))
        log.warn(
          null,
          "seats",
          `${named(school)}, grade ${offer.grade}: the school year's ${year.seats} seats and its quotas stand, and this round gives out those that are free. To add more, go to Seats in a published round.`,
        );
      return { ...offer, seats: year.seats };
    }),
  }));
}

/** Adds and updates, but removes no school or grade, so no list can be left naming one that is gone. */
export async function planSchools(table: Table, { tx, round, schools, options }: PlanContext): Promise<Plan> {
  const { schools: read, warnings } = readSchools(table, options);
  const log = new ProblemLog(table.file);
  if (gradesOf(read).some((grade) => round.grades?.includes(grade) === false))
    log.warn(
      null,
      "grade",
      `This round is only for these grades: ${round.grades!.join(", ")}. The others’ seats were left out.`,
    );
  const given = await withSeatsOfYear(tx, round, inGrades(read, round.grades), log);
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
    warnings: [...log.warnings, ...warnings],
    write: () => storeSchools(tx, round.id, toStore),
  };
}
