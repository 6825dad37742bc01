import { matchesWords } from "../platform/match-keys";
import type { Point, School } from "../schools/school";
import { priorityAt, type Priorities, type SchoolPriority } from "./priorities";
import { milesFrom, nearestFirst } from "./school-choice";

export interface SchoolSearch {
  words: string;
  grade: string | null;
  /** "near" and "priority" need a child. "roomy" is no more than two applicants a seat last year. */
  show: "all" | "near" | "priority" | "roomy";
}

export interface FoundSchool {
  school: School;
  miles: number | null;
  priority: SchoolPriority | null;
}

export const NEAR_MILES = 2;
const ROOMY_APPLICANTS_PER_SEAT = 2;

export function describeSchool(
  school: School,
  child: { home: Point | null; priorities: Priorities } | null,
): FoundSchool {
  return {
    school,
    miles: milesFrom(child?.home ?? null, school),
    priority: child && priorityAt(child.priorities, school.id),
  };
}

export function searchSchools(schools: FoundSchool[], { words, grade, show }: SchoolSearch): FoundSchool[] {
  const matches = matchesWords(words);
  return schools
    .filter(({ school, miles, priority }) => {
      const offered = school.grades.filter((each) => grade === null || each.grade === grade);
      if (offered.length === 0) return false;
      if (show === "near" && (miles === null || miles > NEAR_MILES)) return false;
      if (show === "priority" && !priority?.criteria.length) return false;
      if (
        show === "roomy" &&
        !offered.some(
          ({ seats, previousApplicants }) =>
            seats > 0 && (previousApplicants ?? Infinity) <= seats * ROOMY_APPLICANTS_PER_SEAT,
        )
      )
        return false;
      return matches([school.id, school.name, school.address, school.description].join(" "));
    })
    .sort(nearestFirst);
}

/** The filters that these schools have the data for. */
export function usefulFilters(schools: FoundSchool[]): SchoolSearch["show"][] {
  const useful = {
    all: true,
    near: schools.some(({ miles }) => miles !== null),
    priority: schools.some(({ priority }) => priority?.criteria.length),
    roomy: schools.some(({ school }) => school.grades.some(({ previousApplicants }) => previousApplicants !== null)),
  };
  return (Object.keys(useful) as SchoolSearch["show"][]).filter((show) => useful[show]);
}
