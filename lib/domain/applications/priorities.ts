import { walksByStreets } from "@/lib/domain/rounds/policy";
import type { Point } from "@/lib/domain/schools/school";
import { StreetMap } from "@/lib/domain/schools/street-map";
import { walkSearch } from "@/lib/domain/schools/street-walks";
import { zonedFor } from "@/lib/domain/schools/zones";
import { compareText } from "../platform/compare-text";
import { criteriaInUse, type Criterion, type Policy, tierLadder } from "../rounds/policy";
import type { School } from "../schools/school";
import { radiusSearch, zoneSearch } from "../schools/school-map";
import type { Applicant } from "./applicant";

/** Why a child meets one criterion at one school. Screens turn it into a sentence in the family's language. */
export type PriorityReason = { criterion: Criterion } &
  /** `schoolId` is where the sibling attends: this school, or another program of its campus. */
  (
    | { kind: "sibling"; schoolId: string }
    | { kind: "walk_distance"; miles: number }
    | { kind: "walk_polygon" }
    | { kind: "walk_listed" }
    | { kind: "current_school" }
    | { kind: "attendance_area" }
    | { kind: "fact" }
    /** The only reason that can also say why she does not meet one. */
    | { kind: "override"; met: boolean }
  );

export interface SchoolPriority {
  schoolId: string;
  tier: number;
  /** Those she meets, of the criteria that the policy uses. */
  criteria: readonly Criterion[];
  /** One for each criterion met, and one for each that staff took away. */
  reasons: readonly PriorityReason[];
}

export interface Priorities {
  /** Her tier, criteria and reasons at every school that `schools` does not name. */
  baseTier: number;
  baseCriteria: readonly Criterion[];
  baseReasons: readonly PriorityReason[];
  /** The schools of her grade where something more applies, in order of id. */
  schools: SchoolPriority[];
}

export type PriorityFinder = (applicant: Applicant) => Priorities;

export function priorityAt(priorities: Priorities, schoolId: string): SchoolPriority {
  const { baseTier, baseCriteria, baseReasons, schools } = priorities;
  const own = schools.find((school) => school.schoolId === schoolId);
  return own ?? { schoolId, tier: baseTier, criteria: baseCriteria, reasons: baseReasons };
}

/** Making a finder costs almost nothing: a grade's schools are indexed when its first child is looked up. */
export function priorityFinder(schools: School[], policy: Policy, streets: StreetMap | null): PriorityFinder {
  const grader = tierGrader(policy);
  const grades = new Map<string, GradeIndex>();

  return (applicant) => {
    let index = grades.get(applicant.grade);
    if (!index) grades.set(applicant.grade, (index = indexGrade(schools, applicant.grade, policy, streets)));

    const baseReasons = [...new Set(applicant.facts)]
      .filter((fact) => grader.isFact(fact) && !index.factSchools.has(fact))
      .sort(compareText)
      .map((criterion): PriorityReason => ({ criterion, kind: "fact" }));
    const base = grader.grade(baseReasons);

    const { ids, scratch } = index;
    const touched: number[] = [];
    gatherReasons(applicant, index, policy, (school, reason) => {
      if (school === undefined || !grader.uses(reason.criterion)) return;
      const known = scratch[school];
      if (!known) {
        touched.push(school);
        scratch[school] = baseReasons.length === 0 ? [reason] : withReason([...baseReasons], reason);
      } else withReason(known, reason);
    });

    const found: SchoolPriority[] = [];
    for (const school of Int32Array.from(touched).sort()) {
      const reasons = scratch[school]!;
      scratch[school] = null;
      const { tier, criteria } = grader.grade(reasons);
      found.push({ schoolId: ids[school]!, tier, criteria, reasons });
    }
    return { baseTier: base.tier, baseCriteria: base.criteria, baseReasons, schools: found };
  };
}

/** The first reason found for a criterion stands, unless staff decided otherwise. */
function withReason(reasons: PriorityReason[], reason: PriorityReason): PriorityReason[] {
  const earlier = reasons.findIndex(({ criterion }) => criterion === reason.criterion);
  if (earlier < 0) reasons.push(reason);
  else if (reason.kind === "override") reasons[earlier] = reason;
  return reasons;
}

function gatherReasons(
  applicant: Applicant,
  index: GradeIndex,
  { guarantees }: Policy,
  note: (school: number | undefined, reason: PriorityReason) => void,
): void {
  const { home, currentSchool } = applicant;
  const { numberOf } = index;

  if (guarantees.currentSchool && currentSchool !== null) {
    note(numberOf.get(currentSchool), { criterion: "guaranteed", kind: "current_school" });
  }
  if (guarantees.attendanceArea && home) {
    index.attendanceAreas(home, (school) => note(school, { criterion: "guaranteed", kind: "attendance_area" }));
  }

  const siblingSchools = applicant.siblingSchools.toSorted(compareText);
  for (const schoolId of siblingSchools)
    note(numberOf.get(schoolId), { criterion: "sibling", kind: "sibling", schoolId });
  for (const schoolId of siblingSchools) {
    for (const school of index.campusOf.get(schoolId) ?? []) {
      note(school, { criterion: "sibling", kind: "sibling", schoolId });
    }
  }

  if (home) {
    index.withinRadius(home, (school, miles) => note(school, { criterion: "walk_zone", kind: "walk_distance", miles }));
    index.walkZones(home, (school) => note(school, { criterion: "walk_zone", kind: "walk_polygon" }));
  }
  for (const id of applicant.walkZoneSchools) note(numberOf.get(id), { criterion: "walk_zone", kind: "walk_listed" });

  for (const criterion of applicant.facts) {
    for (const id of index.factSchools.get(criterion) ?? []) note(numberOf.get(id), { criterion, kind: "fact" });
  }
  for (const { schoolId, criterion, met } of applicant.overrides) {
    note(numberOf.get(schoolId), { criterion, kind: "override", met });
  }
}

/** Until a round that walks by streets has them, no home is near. It cannot open or freeze like that. */
function nearSearch(locations: (Point | null)[], policy: Policy, streets: StreetMap | null) {
  if (!walksByStreets(policy)) return radiusSearch(locations, policy.walkMiles);
  return streets ? walkSearch(streets, locations, policy.walkMiles) : radiusSearch([], 0);
}

type GradeIndex = ReturnType<typeof indexGrade>;

/** Numbers one grade's schools in order of id. */
function indexGrade(allSchools: School[], grade: string, policy: Policy, streets: StreetMap | null) {
  const schools = allSchools
    .filter((school) => school.grades.some((offered) => offered.grade === grade))
    .map((school) => zonedFor(school, grade))
    .sort((a, b) => compareText(a.id, b.id));

  const programs = new Map<string, number[]>();
  schools.forEach(({ campusId }, school) => {
    if (campusId !== null && !programs.get(campusId)?.push(school)) programs.set(campusId, [school]);
  });

  return {
    ids: schools.map(({ id }) => id),
    numberOf: new Map(schools.map(({ id }, school) => [id, school])),
    // A sibling's own program need not serve this grade.
    campusOf: new Map(allSchools.map(({ id, campusId }) => [id, campusId === null ? [] : programs.get(campusId)])),
    factSchools: new Map(policy.facts.flatMap(({ id, schools }) => (schools ? [[id, schools] as const] : []))),
    withinRadius: nearSearch(
      schools.map(({ walkZone, location }) => (walkZone ? null : location)),
      policy,
      streets,
    ),
    walkZones: zoneSearch(schools.map(({ walkZone }) => walkZone)),
    attendanceAreas: zoneSearch(schools.map(({ attendanceArea }) => attendanceArea)),
    /** One child's reasons by school, emptied after each: a Map for each child is the slower way at 80,000. */
    scratch: schools.map((): PriorityReason[] | null => null),
  };
}

const NOT_FACTS = ["sibling", "walk_zone", "guaranteed"];

/** Turns reasons into a tier. Few sets of criteria occur, so each is worked out once, keyed by a bit per criterion. */
function tierGrader(policy: Policy) {
  const ladder = tierLadder(policy);
  const used = criteriaInUse(policy);
  const bits = new Map(used.map((criterion, place) => [criterion, 1 << place]));
  const graded = new Map<number, { tier: number; criteria: Criterion[] }>();

  return {
    uses: (criterion: Criterion) => bits.has(criterion),
    isFact: (criterion: Criterion) => bits.has(criterion) && !NOT_FACTS.includes(criterion),
    grade(reasons: PriorityReason[]) {
      let met = 0;
      for (const reason of reasons) if (reason.kind !== "override" || reason.met) met |= bits.get(reason.criterion)!;
      let result = graded.get(met);
      if (!result) {
        const criteria = used.filter((criterion) => met & bits.get(criterion)!);
        const tier = 1 + ladder.findIndex((needed) => needed.every((criterion) => criteria.includes(criterion)));
        graded.set(met, (result = { tier, criteria }));
      }
      return result;
    },
  };
}
