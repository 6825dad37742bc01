import { seededRandom, type Random } from "@/lib/domain/platform/seeded-random";
import { milesBetween } from "@/lib/domain/schools/geo";
import type { Point, School } from "@/lib/domain/schools/school";
import type { ListedChild } from "../applications/store-applications";

const words = (text: string): string[] => text.trim().split(/\s*,\s*/);

const STREETS = words(`Acorn, Birch, Clover, Dogwood, Elm, Fern, Garnet, Hazel, Iris, Juniper, Kestrel, Laurel, Maple,
  Nutmeg, Olive, Poplar, Quince, Rowan, Sage, Thistle, Umber, Violet, Willow, Yarrow`);
const HOUSES_PER_STREET = 60;
const SOUTH_WEST: Point = { latitude: 41.2, longitude: -97.6 };
const SPAN: Point = { latitude: 0.058, longitude: 0.09 };

const FIRST_NAMES = words(`Ada, Amir, Bea, Caleb, Dalia, Diego, Esme, Farah, Gus, Hana, Idris, June, Kofi, Lena, Mateo,
  Nia, Omar, Pia, Quinn, Rafa, Sana, Theo, Uma, Vik, Wren, Ximena, Yusuf, Zoe`);
const LAST_NAMES = words("Sample, Example, Madeup, Pretend, Fictional, Invented, Imagined, Storybook, Fable, Figment");

export const THEMES = [
  "Children garden, cook and study the river, with a science lab open to every class.",
  "Half of each day is taught in Spanish and half in English.",
  "Every student learns an instrument, and the school stages two shows a year.",
  "Small classes work on long projects, with a workshop for wood, code and robots.",
  "A neighborhood school with a big library, after-school care and free breakfast.",
  "Known for math circles, debate and a chess team, with tutoring every afternoon.",
];

const LEVELS = [
  {
    grade: "K",
    age: 5,
    share: 0.38,
    kind: "Elementary",
    names: words(`Apple Orchard, Bluebird, Cedar Hill, Dandelion, Foxglove,
      Heron Pond, Lantern, Meadowlark, Millbrook, Otter Creek, Prairie View, Riverbend, Sunflower, Two Oaks, Windmill, Wren Hollow`),
  },
  {
    grade: "6",
    age: 11,
    share: 0.31,
    kind: "Middle School",
    names: words("Compass, Ironbridge, Lakeside, North Star, Old Quarry, Red Barn, Stonegate, Tall Grass"),
  },
  {
    grade: "9",
    age: 14,
    share: 0.31,
    kind: "High School",
    names: words("Central, Eastgate, Harbor Arts, Larkfield Tech, Summit, Westwind"),
  },
];
export const CHILDREN = 2000;

export const INVENTED_ADDRESSES: (Point & { address: string })[] = STREETS.flatMap((street, row) =>
  Array.from({ length: HOUSES_PER_STREET }, (_, house) => ({
    address: `${100 + house * 2} ${street} Street, Larkfield`,
    latitude: SOUTH_WEST.latitude + (SPAN.latitude * row) / STREETS.length,
    longitude: SOUTH_WEST.longitude + (SPAN.longitude * house) / HOUSES_PER_STREET,
  })),
);

const pick = <Item>(items: Item[], random: Random): Item => items[Math.floor(random() * items.length)]!;

/** Some schools draw far more families than others, as in any real district. */
const appeal = (school: School): number => 2.6 * seededRandom(school.id)();

export function inventSchools(children = CHILDREN): School[] {
  const random = seededRandom("schools");
  return LEVELS.flatMap(({ grade, share, kind, names }, level) =>
    names.map((name, index): School => {
      const { address, ...location } = pick(INVENTED_ADDRESSES, random);
      const seats = Math.round(((children * share) / names.length) * (0.85 + 0.4 * random()));
      return {
        id: String(101 + 100 * level + index),
        name: `${name} ${kind}`,
        // The first elementary and middle schools share a building.
        campusId: index === 0 && level < 2 ? "ORCHARD" : null,
        address: address.replace(/^\d+/, (number) => String(Number(number) + 1)),
        location,
        description: THEMES[index % THEMES.length]!,
        website: null,
        walkZone: null,
        attendanceArea: null,
        grades: [{ grade, seats, previousApplicants: null, quotas: null }],
      };
    }),
  );
}

export function inventChildren(schools: School[], schoolYear: number, total = CHILDREN, series = ""): ListedChild[] {
  const random = seededRandom(`children of ${schoolYear}${series}`);
  const appeals = new Map(schools.map((school) => [school, appeal(school)]));
  let count = 0;
  return LEVELS.flatMap(({ grade, age, share }) => {
    const offered = schools.filter((school) => school.grades[0]?.grade === grade);
    return Array.from({ length: Math.round(total * share) }, (): ListedChild => {
      const studentId = `${schoolYear}-${series}${String(++count).padStart(4, "0")}`;
      // Children born on one day have different first names, so that none looks like another's second record.
      const serial = count + (series ? CHILDREN : 0);
      const day = (serial * 37) % 365;
      const { address, ...home } = pick(INVENTED_ADDRESSES, random);
      const siblingSchool = random() < 0.18 ? pick(offered, random) : null;
      const liking = (school: School): number =>
        appeals.get(school)! -
        0.7 * milesBetween(home, school.location!) +
        2 * random() +
        (school === siblingSchool ? 3 : 0);
      const ranked = offered
        .map((school) => ({ id: school.id, liking: liking(school) }))
        .sort((a, b) => b.liking - a.liking);
      return {
        studentId,
        grade,
        firstName: FIRST_NAMES[(day + Math.floor(serial / 365)) % FIRST_NAMES.length]!,
        lastName: pick(LAST_NAMES, random),
        birthDate: new Date(Date.UTC(schoolYear - age, 7, 31 - day)).toISOString().slice(0, 10),
        guardianEmail: `family-${studentId}@invented.example`,
        address,
        home,
        ranking: ranked.slice(0, 3 + Math.floor(random() * 5)).map(({ id }) => id),
        siblingSchools: siblingSchool ? [siblingSchool.id] : [],
        walkZoneSchools: [],
        facts: [],
        type: null,
        currentSchool: null,
        ticketGroup: null,
      };
    });
  });
}

/** Some newcomers, and some children of the first round who try again with their lists turned round. */
export function inventSecondRound(schools: School[], schoolYear: number, first: ListedChild[]): ListedChild[] {
  const again = first
    .filter((_, index) => index % 20 === 19)
    .map((child) => ({ ...child, ranking: child.ranking.toReversed() }));
  return [...inventChildren(schools, schoolYear, 30, "B"), ...again];
}
