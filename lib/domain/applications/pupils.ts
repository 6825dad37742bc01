import { gradesOf, nextGrade } from "../schools/grades";
import { campusOf, type School } from "../schools/school";

/** A guardian as the district's student system has her. */
export interface RosterGuardian {
  name: string;
  email: string | null;
  phone: string | null;
}

/** A seat that a child holds in an earlier year. */
export interface EarlierSeat {
  schoolId: string;
  grade: string;
  /** 1 for the year just before the round's. */
  yearsAgo: number;
}

/**
 * The grade that she is in now and whether she stays next year; null if she has left the school already. No file says
 * where a school ends, so she leaves at a grade that the round offers elsewhere but not on her campus.
 */
export function pupilFinder(schools: School[]): (seat: EarlierSeat) => { grade: string; returning: boolean } | null {
  const campuses = new Map(schools.map((school) => [school.id, campusOf(school)]));
  const offered = new Set(gradesOf(schools));
  const served = new Set(schools.flatMap((school) => school.grades.map(({ grade }) => `${grade} ${campusOf(school)}`)));
  return ({ schoolId, grade: seated, yearsAgo }) => {
    if (!campuses.has(schoolId)) return null;
    const stays = (grade: string | null): grade is string =>
      grade !== null && (!offered.has(grade) || served.has(`${grade} ${campuses.get(schoolId)}`));
    let grade = seated;
    for (let year = 1; year < yearsAgo; year++) {
      const next = nextGrade(grade);
      if (!stays(next)) return null;
      grade = next;
    }
    return { grade, returning: stays(nextGrade(grade)) };
  };
}
