import { walksByStreets } from "@/lib/domain/rounds/policy";
import type { Point } from "@/lib/domain/schools/school";
import { StreetMap } from "@/lib/domain/schools/street-map";
import { walkSearch } from "@/lib/domain/schools/street-walks";
import { zonedFor } from "@/lib/domain/schools/zones";
import { compareText } from "../platform/compare-text";
import { rememberByList } from "../platform/remember";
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

interface SchoolTier {
  schoolId: string;
  tier: number;
  /** Those she meets, of the criteria that the policy uses. */
  criteria: readonly Criterion[];
}

interface Tiers {
  /** Her tier and criteria at every school that `schools` does not name. */
  baseTier: number;
  baseCriteria: readonly Criterion[];
  /** The schools of her grade where something more applies, in order of id. */
  schools: SchoolTier[];
}

export interface GroupedTiers extends Tiers {
  /** The schools where her tier is not the base tier, best tier first. */
  byTier: { tier: number; schools: string[] }[];
}

export interface SchoolPriority extends SchoolTier {
  /** One for each criterion met, and one for each that staff took away. */
  reasons: readonly PriorityReason[];
}

/** Her tiers with the reasons for them. */
export interface Priorities extends Tiers {
  baseReasons: readonly PriorityReason[];
  schools: SchoolPriority[];
}

/** `explain` is told each reason that applies at one school in particular. */
type TierFinder = (applicant: Applicant, explain?: (schoolId: string, reason: PriorityReason) => void) => GroupedTiers;

export type PriorityFinder = (applicant: Applicant) => Priorities;

export function priorityAt(priorities: Priorities, schoolId: string): SchoolPriority {
  const { baseTier, baseCriteria, baseReasons, schools } = priorities;
  const own = schools.find((school) => school.schoolId === schoolId);
  return own ?? { schoolId, tier: baseTier, criteria: baseCriteria, reasons: baseReasons };
}

/**
 * Making a finder costs almost nothing: a grade's schools are indexed when its first child is looked up.
 * Neighbours mostly meet the same criteria at the same schools, and then share one result.
 */
export function tierFinder(schools: School[], policy: Policy, streets: StreetMap | null): TierFinder {
  const grader = tierGrader(policy);
  const grades = new Map<string, { index: GradeIndex; tiersOf: (findings: Findings) => GroupedTiers }>();

  return (applicant, explain) => {
    if (!grades.has(applicant.grade)) {
      const index = indexGrade(schools, applicant.grade, policy, streets);
      grades.set(applicant.grade, { index, tiersOf: rememberByList((found) => toTiers(found, index.ids, grader)) });
    }
    const { index, tiersOf } = grades.get(applicant.grade)!;

    let metEverywhere = 0;
    for (const fact of applicant.facts)
      if (!NOT_FACTS.includes(fact) && !index.factSchools.has(fact)) metEverywhere |= grader.bitOf(fact);

    const findings: Findings = [metEverywhere];
    gatherReasons(applicant, index, policy, (school, reason) => {
      const bit = grader.bitOf(reason.criterion);
      if (school === undefined || bit === 0) return;
      findings.push(school, reason.kind === "override" && !reason.met ? -bit : bit);
      explain?.(index.ids[school]!, reason);
    });
    return tiersOf(findings);
  };
}

/** The bits of the criteria that a child meets everywhere, then pairs of a school and a bit: negative if taken away. */
type Findings = number[];

function toTiers(findings: Findings, ids: string[], grader: TierGrader): GroupedTiers {
  const metEverywhere = findings[0]!;
  const metAt = new Map<number, number>();
  for (let place = 1; place < findings.length; place += 2) {
    const school = findings[place]!;
    const bit = findings[place + 1]!;
    const met = metAt.get(school) ?? metEverywhere;
    metAt.set(school, bit > 0 ? met | bit : met & ~-bit);
  }

  const base = grader.grade(metEverywhere);
  const schools = [...metAt.keys()]
    .sort((a, b) => a - b)
    .map((school) => {
      const { tier, criteria } = grader.grade(metAt.get(school)!);
      return { schoolId: ids[school]!, tier, criteria };
    });
  const byTier = [...new Set(schools.map(({ tier }) => tier))]
    .filter((tier) => tier !== base.tier)
    .sort((a, b) => a - b)
    .map((tier) => ({ tier, schools: schools.filter((each) => each.tier === tier).map(({ schoolId }) => schoolId) }));
  return { baseTier: base.tier, baseCriteria: base.criteria, schools, byTier };
}

export function priorityFinder(schools: School[], policy: Policy, streets: StreetMap | null): PriorityFinder {
  const tiersOf = tierFinder(schools, policy, streets);
  // Emptied after each child: a Map for each is the slower way at 80,000.
  const gathered = new Map<string, PriorityReason[] | null>();

  return (applicant) => {
    const tiers = tiersOf(applicant, (schoolId, reason) => {
      if (!gathered.get(schoolId)?.push(reason)) gathered.set(schoolId, [reason]);
    });
    const { baseTier, baseCriteria } = tiers;
    const baseReasons = baseCriteria
      .toSorted(compareText)
      .map((criterion): PriorityReason => ({ criterion, kind: "fact" }));
    const explained = tiers.schools.map(({ schoolId, tier, criteria }) => {
      const reasons = gathered.get(schoolId)!.reduce(withReason, [...baseReasons]);
      gathered.set(schoolId, null);
      return { schoolId, tier, criteria, reasons };
    });
    return { baseTier, baseCriteria, baseReasons, schools: explained };
  };
}

/** The first reason found for a criterion stands, unless staff decided otherwise. */
function withReason(reasons: PriorityReason[], reason: PriorityReason): PriorityReason[] {
  const earlier = reasons.findIndex(({ criterion }) => criterion === reason.criterion);
  if (earlier < 0) reasons.push(reason);
  else if (reason.kind === "override") reasons[earlier] = reason;
  return reasons;
}

/** Decisions of staff come last, so that they stand. */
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
  };
}

type TierGrader = ReturnType<typeof tierGrader>;

const NOT_FACTS = ["sibling", "walk_zone", "guaranteed"];

/** Turns a set of criteria, with a bit for each, into a tier. Few sets occur, so each is worked out once. */
function tierGrader(policy: Policy) {
  const ladder = tierLadder(policy);
  const used = criteriaInUse(policy);
  const bits = new Map(used.map((criterion, place) => [criterion, 1 << place]));
  const graded = new Map<number, { tier: number; criteria: Criterion[] }>();

  return {
    /** 0 for one that the policy does not use. */
    bitOf: (criterion: Criterion) => bits.get(criterion) ?? 0,
    grade(met: number) {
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
