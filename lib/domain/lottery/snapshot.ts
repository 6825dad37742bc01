import { barAt, isRestricted } from "@/lib/domain/applications/eligibility";
import { hasPrivateCodes } from "@/lib/domain/rounds/policy";
import { requireStreets } from "@/lib/domain/schools/policy-fit";
import { StreetMap } from "@/lib/domain/schools/street-map";
import type { Applicant } from "../applications/applicant";
import { type GroupedTiers, tierFinder } from "../applications/priorities";
import { compareText } from "../platform/compare-text";
import { InputError } from "../platform/input-error";
import type { Criterion, Policy } from "../rounds/policy";
import { compareGrades } from "../schools/grades";
import type { School } from "../schools/school";
import { schoolsOfMarket, type SnapshotSchool } from "../schools/seat-rules";
import type { NamedBeacon } from "./beacon";
import type { Snapshot, SnapshotStudent } from "./snapshot-types";

/** What a snapshot takes as it is given, in place of working it out. */
export interface Fixed {
  /** A later round's seats, which are those that the year has left. */
  school?: (grade: string, schoolId: string) => SnapshotSchool | undefined;
  /** By student ID: children whose details are erased, as they were frozen. */
  students?: Map<string, SnapshotStudent>;
  beacon?: NamedBeacon;
  /** For a policy that measures walks along them. */
  streets?: StreetMap | null;
}

/** The same schools, applicants and policy give the same snapshot, in whatever order they come. */
export function buildSnapshot(schools: School[], applicants: Applicant[], policy: Policy, fixed: Fixed = {}): Snapshot {
  requireStreets(policy, Boolean(fixed.streets));
  const tiersOf = tierFinder(schools, policy, fixed.streets ?? null);
  const sorted = applicants.toSorted((a, b) => compareText(a.studentId, b.studentId));
  const codes = hasPrivateCodes(policy) ? privateCodes(sorted) : null;
  const ticketIds = sharedTickets(sorted);

  const byGrade = new Map<string, Applicant[]>();
  for (const { grades } of schools) for (const { grade } of grades) byGrade.set(grade, []);
  sorted.forEach((applicant, place) => {
    if (applicant.studentId === sorted[place - 1]?.studentId) {
      throw new InputError(`Student ${applicant.studentId} has two applications.`);
    }
    if (!byGrade.get(applicant.grade)?.push(applicant)) byGrade.set(applicant.grade, [applicant]);
  });

  const markets = [...byGrade]
    .sort(([a], [b]) => compareGrades(a, b))
    .map(([grade, children]) => {
      const marketSchools = schoolsOfMarket(schools, grade, children, policy).map((school) =>
        withFixedSeats(school, fixed.school?.(grade, school.id)),
      );
      const offered = new Set(marketSchools.map(({ id }) => id));
      const reserving = schoolsByReserve(marketSchools);
      const restricted = new Map(marketSchools.filter(isRestricted).map((school) => [school.id, school]));
      const required = new Set([...restricted.values()].flatMap(({ requires = [] }) => requires));
      const students = children.map((applicant) => {
        const erased = fixed.students?.get(applicant.studentId);
        if (erased) return erased;
        const stray = applicant.ranking.find((id) => !offered.has(id));
        if (stray !== undefined) {
          throw new InputError(`Student ${applicant.studentId} ranks school ${stray}, which has no grade ${grade}.`);
        }
        const student = snapshotStudent(applicant, tiersOf(applicant), reserving, restricted);
        if (restricted.size > 0) addCredentials(student, applicant, restricted, required);
        const ticketId = ticketIds.get(applicant.studentId);
        if (codes) student.lotteryId = codes.get(student.id);
        if (ticketId !== undefined) student.ticketId = codes?.get(ticketId) ?? ticketId;
        return student;
      });
      return { grade, schools: marketSchools, students };
    });
  return { policy, markets, ...(fixed.beacon && { beacon: fixed.beacon }) };
}

function withFixedSeats(
  { requires, scored, ...stated }: SnapshotSchool,
  fixed: SnapshotSchool | undefined,
): SnapshotSchool {
  return { ...(fixed ?? stated), ...(requires && { requires }), ...(scored && { scored }) };
}

function addCredentials(
  student: SnapshotStudent,
  applicant: Applicant,
  restricted: Map<string, SnapshotSchool>,
  required: Set<Criterion>,
): void {
  const lists = {
    facts: [...new Set(applicant.facts)].filter((fact) => required.has(fact)).sort(),
    overrides: applicant.overrides
      .filter(({ schoolId, criterion }) => restricted.get(schoolId)?.requires?.includes(criterion))
      .sort((a, b) => compareText(a.schoolId, b.schoolId) || compareText(a.criterion, b.criterion)),
    scores: (applicant.scores ?? []).filter(([id]) => restricted.get(id)?.scored).sort(([a], [b]) => compareText(a, b)),
    barred: student.ranking.flatMap((id) => (restricted.has(id) && barAt(applicant, restricted.get(id)!)) || []),
  };
  Object.assign(student, Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0)));
}

function privateCodes(applicants: Applicant[]): Map<string, string> {
  const owners = new Map<string, string>();
  for (const { studentId, lotteryId } of applicants) {
    if (!lotteryId)
      throw new InputError(`Student ${studentId} has no lottery_id, which the policy draws tickets from.`);
    if (owners.has(lotteryId))
      throw new InputError(`Students ${owners.get(lotteryId)} and ${studentId} have the same lottery_id.`);
    owners.set(lotteryId, studentId);
  }
  return new Map(Array.from(owners, ([code, studentId]) => [studentId, code]));
}

function sharedTickets(sortedById: Applicant[]): Map<string, string> {
  const smallestIds = new Map<string, string>();
  const ticketIds = new Map<string, string>();
  for (const { studentId, ticketGroup } of sortedById) {
    if (ticketGroup === null) continue;
    const smallest = smallestIds.get(ticketGroup);
    if (smallest === undefined) smallestIds.set(ticketGroup, studentId);
    else ticketIds.set(smallest, smallest).set(studentId, smallest);
  }
  return ticketIds;
}

function schoolsByReserve(schools: SnapshotSchool[]): Map<Criterion, Set<string>> {
  const reserving = new Map<Criterion, Set<string>>();
  for (const { id, reserves = [] } of schools) {
    for (const { group } of reserves) reserving.set(group, (reserving.get(group) ?? new Set<string>()).add(id));
  }
  return reserving;
}

function snapshotStudent(
  applicant: Applicant,
  priorities: GroupedTiers,
  reserving: Map<Criterion, Set<string>>,
  restricted: Map<string, SnapshotSchool>,
): SnapshotStudent {
  const guaranteed: string[] = [];
  for (const { schoolId, criteria } of priorities.schools) {
    if (criteria.includes("guaranteed") && !(restricted.has(schoolId) && barAt(applicant, restricted.get(schoolId)!))) {
      // The school she attends comes before those of her attendance area.
      if (schoolId === applicant.currentSchool) guaranteed.unshift(schoolId);
      else guaranteed.push(schoolId);
    }
  }

  const added = guaranteed.filter((id) => !applicant.ranking.includes(id));
  const student: SnapshotStudent = {
    id: applicant.studentId,
    ranking: added.length > 0 ? applicant.ranking.concat(added) : applicant.ranking,
    baseTier: priorities.baseTier,
    tiers: priorities.byTier,
  };
  if (applicant.lost) student.lost = true;
  if (added.length > 0) student.added = added.length;
  if (guaranteed.length > 0) student.guaranteed = guaranteed;
  if (applicant.type !== null) student.type = applicant.type;
  const groups = reserveGroups(priorities, reserving);
  if (groups.length > 0) student.groups = groups;
  return student;
}

function reserveGroups(priorities: GroupedTiers, reserving: Map<Criterion, Set<string>>) {
  const groups: NonNullable<SnapshotStudent["groups"]> = [];
  for (const [group, schoolIds] of reserving) {
    const everywhere = priorities.baseCriteria.includes(group);
    if (everywhere && priorities.schools.every(({ criteria }) => criteria.includes(group))) {
      groups.push({ group });
      continue;
    }
    const where = (met: boolean): string[] =>
      priorities.schools.filter(({ criteria }) => criteria.includes(group) === met).map(({ schoolId }) => schoolId);
    const takenAway = everywhere ? where(false) : null;
    const schools = takenAway
      ? [...schoolIds].filter((id) => !takenAway.includes(id))
      : where(true).filter((id) => schoolIds.has(id));
    if (schools.length > 0) groups.push({ group, schools });
  }
  return groups;
}
