import { homeAt, readdressed, sameBuilding, type Home } from "../households/home";
import { identityKey } from "../platform/match-keys";
import type { Point } from "../schools/school";
import { sameList, type Lists } from "./counting-list";

/** Who enters something: a guardian, a file or a clerk. */
export const ENTRY_SOURCES = ["family", "import", "paper"] as const;
export type EntrySource = (typeof ENTRY_SOURCES)[number];

/** All that can be entered of an application. */
export interface Entry extends Home, Lists {
  firstName: string | null;
  lastName: string | null;
  birthDate: string | null;
  identityKey: string | null;
  claimedSchool: string | null;
  grade: string;
  rankingVersion: number;
  submittedAt: Date | null;
  submittedVia: EntrySource | null;
  walkZoneSchools: string[];
  type: string | null;
  facts: string[];
  factsStated: boolean;
  siblingSchools: string[];
  currentSchool: string | null;
  ticketGroup: string | null;
  settled: Part[];
}

export const BLANK_ENTRY: Entry = {
  firstName: null,
  lastName: null,
  birthDate: null,
  identityKey: null,
  claimedSchool: null,
  grade: "",
  ranking: [],
  rankingVersion: 0,
  submittedRanking: null,
  submittedAt: null,
  submittedVia: null,
  ...homeAt(null, null),
  walkZoneSchools: [],
  siblingSchools: [],
  currentSchool: null,
  ticketGroup: null,
  type: null,
  facts: [],
  factsStated: false,
  settled: [],
};

export const PART_NAMES = {
  list: "grade and list",
  name: "name and birth date",
  home: "home",
  type: "type",
  facts: "facts",
  siblings: "siblings",
  currentSchool: "current school",
  twins: "shared ticket",
  guardian: "guardian",
};
export type Part = keyof typeof PART_NAMES;

/** New values, by part. Each part is taken or left whole. */
export type Edit = Partial<Record<Part, Partial<Entry>>>;

export const UNSUBMITTED = { submittedRanking: null, submittedAt: null, submittedVia: null };

/** A list that comes complete, from a file or on paper, counts as submitted. */
export function completeList(ranking: string[], by: EntrySource, now: Date): Partial<Entry> {
  if (ranking.length > 0) return { ranking, submittedRanking: ranking, submittedAt: now, submittedVia: by };
  return { ranking, ...UNSUBMITTED, submittedVia: by === "import" ? null : by };
}

/** A person's new address. The district's list of walk zones was made for the earlier home. */
export function movedTo(stored: Home, address: string | null, found: Point | null): Home & Partial<Entry> {
  const left = stored.address !== null && !sameBuilding(stored.address, address);
  return { ...readdressed(stored, address, found), ...(left && { walkZoneSchools: [] }) };
}

/** True unless a family or staff saved, submitted or entered it. */
function listIsImported({ ranking, submittedRanking, submittedVia }: Entry): boolean {
  return submittedVia === "import" ? sameList(ranking, submittedRanking) : !submittedVia && ranking.length === 0;
}

function isSettled(stored: Entry, part: Part, { grade = stored.grade }: Partial<Entry>): boolean {
  if (part !== "list") return stored.settled.includes(part);
  // A family states the grade with the name.
  return !listIsImported(stored) || (grade !== stored.grade && stored.settled.includes("name"));
}

function differs(stored: Entry, part: Part, values: Partial<Entry>): boolean {
  return Object.entries(values).some(([key, value]) => {
    const before = stored[key as keyof Entry];
    if (!Array.isArray(before) || !Array.isArray(value)) return before !== value;
    return part === "list" ? !sameList(before, value) : !sameList(before.toSorted(), value.toSorted());
  });
}

/**
 * The one rule for changing an application, whoever does it. What a person enters is settled, and a file cannot replace
 * it: `kept` names the parts where the file differs and loses.
 */
export function applyEdit(
  stored: Entry,
  edit: Edit,
  by: EntrySource,
): { changes: Partial<Entry>; changed: Part[]; kept: Part[] } {
  const changes: Partial<Entry> = {};
  const changed: Part[] = [];
  const kept: Part[] = [];
  const given = Object.entries(edit) as [Part, Partial<Entry>][];
  for (const [part, values] of given) {
    if (!differs(stored, part, values)) continue;
    if (by === "import" && isSettled(stored, part, values)) kept.push(part);
    else {
      changed.push(part);
      Object.assign(changes, values);
    }
  }

  const after = Object.assign({ ...stored }, changes);
  if (changed.includes("name")) changes.identityKey = identityKey(after);
  if (after.grade !== stored.grade || !sameList(after.ranking, stored.ranking))
    changes.rankingVersion = stored.rankingVersion + 1;
  // A family vouches for an answer by giving it again. A clerk's form holds every part, looked at or not.
  const vouched = { import: [], paper: changed, family: given.map(([part]) => part) }[by];
  const settles = vouched.filter((part) => part !== "list" && !stored.settled.includes(part));
  if (settles.length > 0) changes.settled = [...stored.settled, ...settles];
  return { changes, changed, kept };
}

/**
 * What a known child's new application starts from. Within a year she keeps what the district knows of her, so that
 * applying again sheds no type.
 */
export function carriedOver(earlier: Entry, home: Home | null, sameYear: boolean): Entry {
  const { firstName, lastName, birthDate, identityKey, type, facts, factsStated, siblingSchools } = earlier;
  const { currentSchool, claimedSchool, walkZoneSchools, address } = earlier;
  const stayed = sameBuilding(address, home?.address ?? null);
  return {
    ...BLANK_ENTRY,
    firstName,
    lastName,
    birthDate,
    identityKey,
    ...home,
    ...(sameYear && { type, facts, factsStated, siblingSchools, currentSchool, claimedSchool }),
    ...(sameYear && stayed && { walkZoneSchools }),
    settled: earlier.settled.filter((part) => part === "name" || part === "guardian"),
  };
}

/** For a known child's new application, where a blank says nothing. */
export function withoutBlanks({ list, name = {}, home, facts, ...rest }: Edit): Edit {
  const filled = (values: Partial<Entry>): Partial<Entry> =>
    Object.fromEntries(Object.entries(values).filter(([, value]) => [value ?? []].flat().length > 0));
  return {
    ...Object.fromEntries(Object.entries({ ...rest, name }).map(([part, values]) => [part, filled(values)])),
    ...(list && { list }),
    ...(facts && { facts }),
    ...(home && home.homeStatus !== "missing" && { home }),
  };
}
