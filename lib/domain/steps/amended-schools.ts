import type { Amended } from "../rounds/amendment";
import type { School } from "../schools/school";

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const placeOf = ({ campusId, location, walkZone, attendanceArea }: School) => [
  campusId,
  location,
  walkZone,
  attendanceArea,
];

/** What differs between two states of a round's schools, as far as it bears on a placement. */
export function amendedSchools(before: School[], after: School[], newStreets = false): Amended[] {
  const [was, now] = [before, after].map((schools) => new Map(schools.map((school) => [school.id, school])));
  return [...new Map([...was!, ...now!]).values()].flatMap(({ id: schoolId, name: school }) => {
    const [earlier, later] = [was!.get(schoolId), now!.get(schoolId)];
    const grades = new Set([earlier, later].flatMap((each) => each?.grades.map(({ grade }) => grade) ?? []));
    const ofGrades = [...grades].flatMap((grade): Amended[] => {
      const [from, to] = [earlier, later].map((each) => each?.grades.find((offer) => offer.grade === grade));
      const at = { schoolId, school, grade };
      if (!from || !to) return [{ kind: to ? "added" : "closed", ...at }];
      return [
        ...(from.seats === to.seats ? [] : [{ kind: "seats" as const, ...at, from: from.seats, to: to.seats }]),
        ...(same([from.requiredFacts, earlier!.scored], [to.requiredFacts, later!.scored])
          ? []
          : [{ kind: "entry" as const, ...at }]),
        ...(same(from.quotas, to.quotas) ? [] : [{ kind: "quotas" as const, ...at }]),
      ];
    });
    const moved =
      earlier &&
      later &&
      grades.size > 0 &&
      ((newStreets && later.location) || !same(placeOf(earlier), placeOf(later)));
    return moved ? [...ofGrades, { kind: "place" as const, schoolId, school }] : ofGrades;
  });
}
