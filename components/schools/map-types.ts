import type { Point, Zone } from "@/lib/domain/schools/school";

export interface MapSchool {
  name: string;
  /** A school without one has only its zones drawn. */
  location: Point | null;
  href?: string;
  zones: Zone[];
  /** Drawn as a circle, for a school whose walk zone is the round's radius. */
  walkMiles?: number;
}

export interface MapProps {
  schools: MapSchool[];
  home: Point | null;
  /** Places of one kind each, for the office. */
  dots?: { label: string; colour: string; points: Point[] }[];
  tiles: { url: string; attribution: string } | null;
  /** Turns the map into a picker: a pin stays at its centre, and this hears where that is. */
  onCentre?: (point: Point) => void;
}
