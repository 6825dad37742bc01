import type { Applicant, Override } from "../applications/applicant";
import { InputError } from "../platform/input-error";
import type { GradeSeats, School } from "../schools/school";

type AtSchool = { schoolId: string; grade: string };

/** One input that was wrong. None of these moves a lottery position, not even a lost application. */
export type Correction = { reason: string } & (
  | ({ kind: "priority"; studentId: string } & Override)
  | { kind: "ranking"; studentId: string; ranking: string[] }
  | { kind: "lost"; studentId: string }
  | { kind: "score"; studentId: string; schoolId: string; score: number | null }
  | { kind: "type"; studentId: string; type: string | null }
  | ({ kind: "seats"; seats: number } & AtSchool)
  | ({ kind: "quota"; type: string; cap: number } & AtSchool)
);

export const reasonOf = (corrections: Correction[]): string =>
  [...new Set(corrections.map(({ reason }) => reason))].join(" ");

/** What a repair means for one child. */
export interface RepairEffect {
  studentId: string;
  before: string | null;
  after: string | null;
  /**
   * Before publishing every change is "moves". After it, a child is offered the better seat or keeps what she has.
   * "passed_over" is an offer too: the waiting list of `after` would have reached her but for the mistake.
   */
  outcome: "moves" | "offered" | "keeps" | "passed_over";
}

interface Inputs<Child> {
  schools: School[];
  applicants: Child[];
}

const serves = (school: School, grade: string): boolean => school.grades.some((offered) => offered.grade === grade);

function schoolWithGrade(schools: School[], { schoolId, grade }: AtSchool): School {
  const school = schools.find((each) => each.id === schoolId && serves(each, grade));
  if (!school) throw new InputError(`There is no school ${schoolId} with grade ${grade} in this round.`);
  return school;
}

function correctedGrade(offered: GradeSeats, correction: Extract<Correction, AtSchool>): GradeSeats {
  if (correction.kind === "seats") return { ...offered, seats: correction.seats };
  const { type, cap, schoolId } = correction;
  // Stated quotas replace all of the band's, so stating one here would lift every other type's cap.
  if (!offered.quotas) throw new InputError(`School ${schoolId} states no quotas of its own in this grade.`);
  return { ...offered, quotas: [...offered.quotas.filter(([capped]) => capped !== type), [type, cap]] };
}

function correctedChild(
  child: Applicant,
  correction: Extract<Correction, { kind: "priority" | "ranking" | "type" | "score" }>,
  schools: School[],
): Partial<Applicant> {
  const { grade } = child;
  if (correction.kind === "type") return { type: correction.type };
  if (correction.kind === "ranking") {
    for (const schoolId of correction.ranking) schoolWithGrade(schools, { schoolId, grade });
    return { ranking: correction.ranking };
  }
  if (correction.kind === "score") {
    const { schoolId, score } = correction;
    if (!schoolWithGrade(schools, { schoolId, grade }).scored)
      throw new InputError(`School ${schoolId} is not scored.`);
    const others = (child.scores ?? []).filter(([id]) => id !== schoolId);
    return { scores: score === null ? others : [...others, [schoolId, score]] };
  }
  const { criterion, met } = correction;
  const school = schoolWithGrade(schools, { schoolId: correction.schoolId, grade });
  const wholeCampus = criterion === "sibling" && school.campusId !== null;
  const ids = schools
    .filter((each) => each === school || (wholeCampus && each.campusId === school.campusId && serves(each, grade)))
    .map(({ id }) => id);
  const others = child.overrides.filter((other) => other.criterion !== criterion || !ids.includes(other.schoolId));
  return { overrides: [...others, ...ids.map((schoolId) => ({ schoolId, criterion, met }))] };
}

/** A lost application must be among the inputs already. */
export function corrected<Child extends Applicant>(
  { schools, applicants }: Inputs<Child>,
  correction: Correction,
): Inputs<Child> {
  if ("grade" in correction) {
    const school = schoolWithGrade(schools, correction);
    const grades = school.grades.map((each) =>
      each.grade === correction.grade ? correctedGrade(each, correction) : each,
    );
    return { applicants, schools: schools.map((each) => (each === school ? { ...school, grades } : each)) };
  }
  if (correction.kind === "lost") return { schools, applicants };
  const child = applicants.find(({ studentId }) => studentId === correction.studentId);
  if (!child) throw new InputError(`Student ${correction.studentId} was not in this round's lottery.`);
  const changes = correctedChild(child, correction, schools);
  return { schools, applicants: applicants.map((each) => (each === child ? { ...child, ...changes } : each)) };
}

export function prefers(ranking: string[], school: string | null, to: string | null): boolean {
  const rank = (id: string | null): number => (id !== null && ranking.includes(id) ? ranking.indexOf(id) : Infinity);
  return rank(school) < rank(to);
}
