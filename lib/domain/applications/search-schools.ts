import { searchText } from "@/lib/domain/platform/search-text";
import type { Feature } from "@/lib/domain/schools/attributes";
import type { School } from "../schools/school";
import type { Bar } from "./eligibility";
import { type Priorities, priorityAt, type SchoolPriority } from "./priorities";
import { nearestFirst } from "./school-choice";

export interface SchoolSearch {
  words: string;
  grade: string | null;
  /** "near" and "priority" need a child. "roomy" is no more than two applicants a seat last year. */
  show: "all" | "near" | "priority" | "roomy" | "together";
  /** Keys of features that a school must all have. */
  features: string[];
}

export interface FoundSchool {
  school: School;
  miles: number | null;
  priority: SchoolPriority | null;
  bar?: Bar;
  features?: Feature[];
  /** Its profile's words, in every language. */
  words?: string;
  /** Its campus has the grades of all of the family's children who are applying. */
  servesAll?: boolean;
}

export const NEAR_MILES = 2;
const ROOMY_APPLICANTS_PER_SEAT = 2;

export function describeSchool(
  school: School,
  child: { miles: Map<string, number>; priorities: Priorities | null; bars?: Map<string, Bar> } | null,
): FoundSchool {
  return {
    school,
    bar: child?.bars?.get(school.id),
    miles: child?.miles.get(school.id) ?? null,
    priority: child?.priorities ? priorityAt(child.priorities, school.id) : null,
  };
}

export function searchSchools<Found extends FoundSchool>(
  schools: Found[],
  { words, grade, show, features: wanted }: SchoolSearch,
): Found[] {
  const kept = schools.filter(({ school, miles, priority, features = [], servesAll }) => {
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
    if (show === "together" && !servesAll) return false;
    return wanted.every((key) => features.some((feature) => feature.key === key));
  });
  return searchText(kept, words, ({ school, words: more }) =>
    [school.id, school.name, school.address, school.description, more].join(" "),
  ).sort(nearestFirst);
}

/** The filters that these schools have the data for. */
export function usefulFilters(schools: FoundSchool[]): SchoolSearch["show"][] {
  const useful = {
    all: true,
    together: schools.some(({ servesAll }) => servesAll),
    near: schools.some(({ miles }) => miles !== null),
    priority: schools.some(({ priority }) => priority?.criteria.length),
    roomy: schools.some(({ school }) => school.grades.some(({ previousApplicants }) => previousApplicants !== null)),
  };
  return (Object.keys(useful) as SchoolSearch["show"][]).filter((show) => useful[show]);
}
