import { milesBetween } from "./geo";
import type { Point, School } from "./school";
import { radiusSearch } from "./school-map";
import { type Access, type Reach, StreetMap } from "./street-map";

/** Finds the schools within a walk of `miles` from a home, the edge included, as `radiusSearch` does in a straight line. */
export function walkSearch(
  streets: StreetMap,
  locations: (Point | null)[],
  miles: number,
): ReturnType<typeof radiusSearch> {
  // No walk is shorter than the straight line.
  const nearby = radiusSearch(locations, miles);
  const reaches: Reach[] = [];
  return (home, found) => {
    let access: Access | undefined;
    nearby(home, (school) => {
      const walk = streets.walkIn(
        (reaches[school] ??= streets.reach(locations[school]!, miles)),
        (access ??= streets.access(home)),
      );
      if (walk <= miles) found(school, walk);
    });
  };
}

/** A longer step to the nearest street suggests that the file lacks the place's own. */
const FAR_MILES = 0.25;

export const STREET_DOUBTS = {
  far: "is over a quarter of a mile from any street",
  cutOff: "is on a piece of street that is not connected to the rest",
};
export type StreetDoubt = keyof typeof STREET_DOUBTS;

/** Why a walk from a place cannot be trusted, if it cannot. */
export function streetDoubt(streets: StreetMap, place: Point): StreetDoubt | null {
  const access = streets.access(place);
  if (access.step > FAR_MILES) return "far";
  return streets.pieceOf(access) === streets.main.piece ? null : "cutOff";
}

/** The places in doubt among homes or schools. */
export function offStreets<Item>(
  streets: StreetMap,
  items: Item[],
  placeOf: (item: Item) => Point | null,
): (Item & { doubt: StreetDoubt })[] {
  return items.flatMap((item) => {
    const place = placeOf(item);
    const doubt = place && streetDoubt(streets, place);
    return doubt ? { ...item, doubt } : [];
  });
}

/** The miles from a home to each school that has a place, by id: along streets where they are given and lead there. */
export function milesToSchools(home: Point | null, schools: School[], streets: StreetMap | null): Map<string, number> {
  if (!home) return new Map();
  const placed = schools.flatMap(({ id, location }) => (location ? { id, location } : []));
  const miles =
    streets?.walks(
      home,
      placed.map(({ location }) => location),
    ) ?? placed.map(({ location }) => milesBetween(home, location));
  return new Map(placed.flatMap(({ id }, place) => (miles[place] === Infinity ? [] : [[id, miles[place]!] as const])));
}
