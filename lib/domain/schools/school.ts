import type { MultiPolygon, Polygon } from "geojson";

export interface Point {
  latitude: number;
  longitude: number;
}

/** `grades` has an entry for each polygon of a MultiPolygon: the grades that it covers, or null for all. */
export type Zone = (Polygon | MultiPolygon) & { grades?: (string[] | null)[] };

export interface GradeSeats {
  /** As `normalizeGrade` writes it: "PK", "K", "1" to "12", or a district's own name for a grade. */
  grade: string;
  seats: number;
  previousApplicants: number | null;
  /** Caps by type that the district states for this school; they replace those from the policy's band. */
  quotas: [type: string, cap: number][] | null;
  /** Facts that a child must all have to be eligible. Absent where there are none. */
  requiredFacts?: string[];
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
  /** It orders children by tier, then score, and takes none without a score. */
  scored?: boolean;
  grades: GradeSeats[];
}

/** The same for all programs of one school. */
export const campusOf = ({ id, campusId }: School): string => (campusId ? `campus ${campusId}` : `school ${id}`);
