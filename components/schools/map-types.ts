import type { Point, Zone } from "@/lib/domain/schools/school";

export interface MapSchool {
  name: string;
  location: Point;
  href?: string;
  zones: Zone[];
  /** Drawn as a circle, for a school whose walk zone is the round's radius. */
  walkMiles?: number;
}

export interface MapProps {
  schools: MapSchool[];
  home: Point | null;
  tiles: { url: string; attribution: string } | null;
  /** Turns the map into a picker: a pin stays at its centre, and this hears where that is. */
  onCentre?: (point: Point) => void;
}
