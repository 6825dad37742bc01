import type { Point } from "../schools/school";

/** A staff decision that a child does or does not meet one criterion at one school. */
export interface Override {
  schoolId: string;
  criterion: string;
  met: boolean;
}

/** All that decides a child's priorities and placement. */
export interface Applicant {
  studentId: string;
  grade: string;
  ranking: string[];
  home: Point | null;
  type: string | null;
  /** Schools with a confirmed sibling. The priority extends to each one's whole campus. */
  siblingSchools: string[];
  /** Schools whose walk zone the district lists the child in, whatever the distance. */
  walkZoneSchools: string[];
  currentSchool: string | null;
  /** Ids of the yes/no facts that hold for the child, such as "resident". */
  facts: string[];
  overrides: Override[];
  /** Her private code, which a policy can hash in place of her student ID. */
  lotteryId?: string | null;
  /** Twins who chose one ticket have the same value here. */
  ticketGroup: string | null;
  /** At the scored schools where she has one. */
  scores?: [schoolId: string, score: number][];
  /** Put into the lottery after the draw, by a repair. */
  lost?: boolean;
}

/** Who a child is. None of it reaches a snapshot. */
export interface PersonalDetails {
  firstName: string | null;
  lastName: string | null;
  /** YYYY-MM-DD. */
  birthDate: string | null;
  guardianEmail: string | null;
  address: string | null;
}
