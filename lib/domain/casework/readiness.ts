import { guaranteeShortfall, type SeatFinding } from "@/lib/domain/lottery/guarantees";
import type { Applicant } from "../applications/applicant";
import { tierFinder } from "../applications/priorities";
import type { Policy } from "../rounds/policy";
import type { School } from "../schools/school";
import { schoolsOfMarket } from "../schools/seat-rules";

/** Differences of fewer seats than this are everyday ones, however large as a share. */
const FEW_SEATS = 10;
const CHANGE_SHARE = 0.25;
const DEMAND_FACTOR = 3;
const FIRST_CHOICE_FACTOR = 10;

function eachOffer(
  schools: School[],
  check: (schoolId: string, grade: string, seats: number) => string | null,
): SeatFinding[] {
  return schools.flatMap(({ id, grades }) =>
    grades.flatMap(({ grade, seats }) => {
      const text = check(id, grade, seats);
      return text === null ? [] : { schoolId: id, grade, text };
    }),
  );
}

export function seatsFarFromLastYear(schools: School[], lastYear: School[]): SeatFinding[] {
  const earlier = new Map(lastYear.map(({ id, grades }) => [id, grades]));
  return eachOffer(schools, (schoolId, grade, seats) => {
    const before = earlier.get(schoolId)?.find((offer) => offer.grade === grade)?.seats;
    if (before === undefined) return null;
    const far = Math.abs(seats - before) >= Math.max(FEW_SEATS, before * CHANGE_SHARE);
    return far ? `Seats: ${seats}. Last year: ${before}.` : null;
  });
}

export interface Demand {
  schoolId: string;
  grade: string;
  listed: number;
  first: number;
}

/** A slipped digit shows as far more seats than children who list the school, or far fewer than put it first. */
export function seatsFarFromDemand(schools: School[], demand: Demand[]): SeatFinding[] {
  const byOffer = new Map(demand.map((each) => [JSON.stringify([each.schoolId, each.grade]), each]));
  return eachOffer(schools, (schoolId, grade, seats) => {
    const { listed = 0, first = 0 } = byOffer.get(JSON.stringify([schoolId, grade])) ?? {};
    if (seats - listed >= FEW_SEATS && seats >= listed * DEMAND_FACTOR)
      return `Seats: ${seats}. Children who list it: ${listed}.`;
    const swamped = first - seats >= FEW_SEATS && first >= seats * FIRST_CHOICE_FACTOR;
    return swamped || (seats === 0 && listed > 0) ? `Seats: ${seats}. First choices: ${first}.` : null;
  });
}

export function uncoveredGuarantees(schools: School[], applicants: Applicant[], policy: Policy): SeatFinding[] {
  // Walk zones are most of the work of finding priorities, and play no part in a guarantee.
  const tiersOf = tierFinder(
    schools.map((school) => ({ ...school, location: null, walkZone: null })),
    policy,
    null,
  );
  return [...new Set(applicants.map(({ grade }) => grade))].flatMap((grade) => {
    const children = applicants.filter((applicant) => applicant.grade === grade);
    const holders = new Map<string, (string | null)[]>();
    for (const child of children) {
      for (const { schoolId, criteria } of tiersOf(child).schools) {
        if (criteria.includes("guaranteed") && !holders.get(schoolId)?.push(child.type))
          holders.set(schoolId, [child.type]);
      }
    }
    return schoolsOfMarket(schools, grade, children, policy).flatMap((school) => {
      const text = guaranteeShortfall(school, holders.get(school.id) ?? [], policy);
      return text === null ? [] : { schoolId: school.id, grade, text };
    });
  });
}
