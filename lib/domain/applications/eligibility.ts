import type { Criterion } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";
import type { SnapshotSchool } from "@/lib/domain/schools/seat-rules";
import type { Applicant } from "./applicant";

/** Why a child is not eligible for a school. */
export interface Bar {
  schoolId: string;
  /** The required facts that she lacks. */
  facts: Criterion[];
  /** It is scored, and she has no score. */
  unscored?: true;
}

/** All of a child that her eligibility follows from. A decision of staff at one school stands above her facts. */
export type Credentials = Partial<Pick<Applicant, "facts" | "overrides" | "scores">>;

type Demands = Pick<SnapshotSchool, "id" | "requires" | "scored">;

/** The portal keeps scores to a thousandth, up to this. */
export const HIGHEST_SCORE = 100_000;
export const SCORE_STEPS = 1000;

export const scoreAt = ({ scores }: Credentials, schoolId: string): number | undefined =>
  scores?.find(([id]) => id === schoolId)?.[1];

export const isRestricted = ({ requires, scored }: Demands): boolean => Boolean(requires ?? scored);

/** Null if she is eligible. */
export function barAt(child: Credentials, { id: schoolId, requires = [], scored }: Demands): Bar | null {
  const has = (fact: Criterion): boolean =>
    child.overrides?.find((each) => each.schoolId === schoolId && each.criterion === fact)?.met ??
    child.facts?.includes(fact) ??
    false;
  const facts = requires.filter((fact) => !has(fact));
  const unscored = scored && scoreAt(child, schoolId) === undefined;
  return facts.length > 0 || unscored ? { schoolId, facts, ...(unscored && { unscored }) } : null;
}

export function demandsOf({ id, grades, scored }: School, grade: string): Demands {
  return { id, requires: grades.find((each) => each.grade === grade)?.requiredFacts, scored: scored || undefined };
}

/** By school id, each school of her grade that she is not eligible for. */
export function barsOf(child: Credentials & { grade: string }, schools: School[]): Map<string, Bar> {
  const bars = schools
    .filter(({ grades }) => grades.some(({ grade }) => grade === child.grade))
    .flatMap((school) => barAt(child, demandsOf(school, child.grade)) ?? []);
  return new Map(bars.map((bar) => [bar.schoolId, bar]));
}
