import KDBush from "kdbush";
import { seededRandom, shuffled, type Random } from "@/lib/domain/platform/seeded-random";
import type { MarketDocument, StudentDocument } from "@/lib/matching";

export const CHOICES = 12;
const SEATS_PER_CHILD = 1.02;
const SIBLING_SHARE = 0.15;
/** Distances are in units that leave one school to each unit of area: about three in walking distance of a home. */
const WALK_DISTANCE = 1;
const NEARBY_DISTANCE = 4;
const CITYWIDE_CANDIDATES = 12;
const TYPES = ["low", "middle", "high"];

export interface Site {
  id: string;
  x: number;
  y: number;
  appeal: number;
}

/** The best of `candidates` for a home: popular and near ones first, with some personal taste. */
export function chooseSchools(candidates: Iterable<Site>, x: number, y: number, random: Random): string[] {
  return Array.from(candidates, (site) => ({
    id: site.id,
    worth: site.appeal - Math.log1p(Math.hypot(site.x - x, site.y - y)) + random() * 2,
  }))
    .sort((a, b) => b.worth - a.worth)
    .slice(0, CHOICES)
    .map(({ id }) => id);
}

/** A square city with a few schools that everyone wants, Boston's four tiers, and types that cluster by area. */
export function generateMarket(studentCount: number, schoolCount: number): MarketDocument {
  const random = seededRandom(`${studentCount} × ${schoolCount}`);
  const side = Math.sqrt(schoolCount);
  const sites = Array.from({ length: schoolCount }, (_, index) => ({
    id: `s${index}`,
    x: random() * side,
    y: random() * side,
    appeal: -Math.log(1 - random()) * 0.7,
  }));
  const map = new KDBush(schoolCount);
  for (const { x, y } of sites) map.add(x, y);
  map.finish();
  const anyOf = <Item>(items: Item[]): Item => items[Math.floor(random() * items.length)]!;

  const students = shuffled([...Array(studentCount).keys()], random).map((position, index): StudentDocument => {
    const [x, y] = [random() * side, random() * side];
    const candidates = new Set(map.within(x, y, NEARBY_DISTANCE).map((school) => sites[school]!));
    for (const wanted = candidates.size + CITYWIDE_CANDIDATES; candidates.size < wanted;) candidates.add(anyOf(sites));
    const ranking = chooseSchools(candidates, x, y, random);

    const tiers = Object.fromEntries(map.within(x, y, WALK_DISTANCE).map((school) => [sites[school]!.id, 3]));
    if (random() < SIBLING_SHARE) {
      const school = anyOf(ranking);
      tiers[school] = school in tiers ? 1 : 2;
    }
    const type = TYPES[Math.floor(((x / side + random()) / 2) * TYPES.length)];
    return { id: `i${index}`, ranking, tiers, type, lottery: position + 1 };
  });

  const meanSeats = (studentCount * SEATS_PER_CHILD) / schoolCount;
  return { schools: sites.map(({ id }) => ({ id, capacity: Math.round(meanSeats * (0.5 + random())) })), students };
}

/** Caps each type at its share of the city plus ten points. */
export function withQuotas({ schools, students }: MarketDocument): MarketDocument {
  const shares = TYPES.map((type) => students.filter((student) => student.type === type).length / students.length);
  const quotasOf = (capacity: number): Record<string, number> =>
    Object.fromEntries(TYPES.map((type, index) => [type, Math.ceil(capacity * (shares[index]! + 0.1))]));
  return { schools: schools.map((school) => ({ ...school, quotas: quotasOf(school.capacity) })), students };
}
