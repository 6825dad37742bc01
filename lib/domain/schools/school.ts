import type { MultiPolygon, Polygon } from "geojson";

export interface Point {
  latitude: number;
  longitude: number;
}

export type Zone = Polygon | MultiPolygon;

export interface GradeSeats {
  /** As `normalizeGrade` writes it: "PK", "K", "1" to "12", or a district's own name for a grade. */
  grade: string;
  seats: number;
  previousApplicants: number | null;
  /** Caps by type that the district states for this school; they replace those from the policy's band. */
  quotas: [type: string, cap: number][] | null;
}

export interface School {
  id: string;
  name: string;
  campusId: string | null;
  address: string | null;
  location: Point | null;
  description: string | null;
  website: string | null;
  /** Replaces the round's walk radius at this school. */
  walkZone: Zone | null;
  /** Homes inside have a guaranteed seat, where the policy says so. */
  attendanceArea: Zone | null;
  grades: GradeSeats[];
}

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
  /** Twins who chose one ticket have the same value here. */
  ticketGroup: string | null;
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
