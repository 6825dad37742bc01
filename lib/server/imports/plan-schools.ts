import "server-only";
import { isDeepStrictEqual, isDeepStrictEqual as same } from "node:util";
import type { Transaction } from "@/db/client";
import { capacities } from "@/db/schema";
import type { ProfileValuesByAttribute } from "@/lib/domain/schools/attributes";
import { checkSeatRules } from "@/lib/domain/schools/check-seat-rules";
import { gradesOf, inGrades } from "@/lib/domain/schools/grades";
import type { GradeSeats, School } from "@/lib/domain/schools/school";
import { placeKey } from "@/lib/domain/seats/seats";
import type { Mapping } from "@/lib/files/formats/columns";
import { ProblemLog } from "@/lib/files/formats/problems";
import type { Table } from "@/lib/files/formats/table";
import { effectiveMapping } from "@/lib/files/imports";
import { profileColumns } from "@/lib/files/schools/profile-columns";
import { schoolKey } from "@/lib/files/schools/school-directory";
import { readSchools } from "@/lib/files/schools/schools";
import { languages } from "@/lib/server/platform/languages";
import { listAttributes } from "@/lib/server/schools/attributes";
import { loadProfiles, storeProfiles } from "@/lib/server/schools/profiles";
import type { Round } from "../rounds/round";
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
      ...(before?.requiredFacts && !mapping.required_facts && { requiredFacts: before.requiredFacts }),
    };
    grades.set(offer.grade, after);
    const grade = `grade ${offer.grade}`;
    if (!before) differences.push(`new ${grade} with ${after.seats} seats`);
    else {
      if (before.seats !== after.seats) differences.push(`${grade} seats from ${before.seats} to ${after.seats}`);
      if (!same(before.requiredFacts, after.requiredFacts)) differences.push(`${grade} required_facts`);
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

/** The profiles that the file's filled cells change. An empty cell leaves what a school has written. */
async function changedProfiles(tx: Transaction, given: Map<string, ProfileValuesByAttribute>): Promise<typeof given> {
  const profileOf = await loadProfiles([...given.keys()], tx);
  const changed: typeof given = new Map();
  for (const [id, values] of given) {
    const before = profileOf(id).values;
    const after = {
      ...before,
      ...Object.fromEntries(Object.entries(values).map(([key, words]) => [key, { ...before[key], ...words }])),
    };
    if (!isDeepStrictEqual(before, after)) changed.set(id, after);
  }
  return changed;
}

/** Adds and updates, but removes no school or grade, so no list can be left naming one that is gone. */
export async function planSchools(table: Table, { tx, round, schools, options }: PlanContext): Promise<Plan> {
  const columns = profileColumns(await listAttributes(tx), [...languages().keys()], table.headers);
  const { schools: read, profiles, warnings } = readSchools(table, { ...options, profileColumns: columns });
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

  const retold = await changedProfiles(
    tx,
    new Map(Array.from(profiles, ([id, values]) => [stored.get(schoolKey(id))?.id ?? id, values])),
  );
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
      ...(columns.length > 0 ? [writes("Changed profiles, which families see at once", [...retold.keys()])] : []),
      leaves("Schools that are the same", known.length - changed.length),
      leaves("Grades that are not in the file, and stay", absent),
    ],
    warnings: [...log.warnings, ...warnings],
    async write() {
      await storeSchools(tx, round.id, toStore);
      await storeProfiles(tx, retold);
    },
  };
}
