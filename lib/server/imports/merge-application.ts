import { sameList } from "@/lib/domain/applications/counting-list";
import { addressKey, identityKey } from "@/lib/domain/platform/match-keys";
import type { ImportedApplicant } from "@/lib/files/applications/applications";
import type { Mapping } from "@/lib/files/formats/columns";
import type { Child } from "../applications/application";

/** Logged actions that put parts of an application beyond a file's reach. Staff's entries name theirs in `settles`. */
export const SETTLES: Record<string, Part[]> = {
  "application.started": ["name"],
  "application.corrected": ["name", "twins"],
  "application.entered": [],
  "application.amended": [],
  "home.changed": ["home"],
  "home.pinned": ["home"],
  "home.settled": ["home"],
  "ticket.shared": ["twins"],
  "ticket.separated": ["twins"],
  "guardian.removed": ["guardian"],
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

export interface FileScope {
  /** A column that the file lacks says nothing, so its stored values stay. */
  mapping: Mapping;
  statesFacts: boolean;
  now: Date;
}

function homeOf(stored: Child, { address, home }: ImportedApplicant, mapping: Mapping): Partial<Child> {
  const written = mapping.address ? address : stored.address;
  const sameBuilding = written === stored.address || addressKey(written ?? "") === addressKey(stored.address ?? "");
  if (home) return { address: written, ...home, homeStatus: "located" };
  if (sameBuilding && !mapping.latitude) return { address: written };
  return { address: written, latitude: null, longitude: null, homeStatus: written ? "unlocated" : "missing" };
}

function proposals(
  stored: Child,
  given: ImportedApplicant,
  { mapping, statesFacts }: FileScope,
): [Part, Partial<Child>][] {
  const stated = <Key extends keyof Child & keyof ImportedApplicant>(key: Key, ...columns: string[]) =>
    columns.some((column) => mapping[column]) ? { [key]: given[key] } : {};
  const facts = [...stored.facts.filter((fact) => !mapping[fact]), ...given.facts];
  const sameFacts = facts.length === stored.facts.length && facts.every((fact) => stored.facts.includes(fact));
  return [
    [
      "name",
      {
        ...stated("firstName", "first_name"),
        ...stated("lastName", "last_name"),
        ...stated("birthDate", "birth_date"),
      },
    ],
    ["home", { ...homeOf(stored, given, mapping), ...stated("walkZoneSchools", "walk_zone_schools", "walk_zone") }],
    ["type", stated("type", "type")],
    ["facts", { ...(!sameFacts && { facts }), ...(statesFacts && { factsStated: true }) }],
    ["siblings", stated("siblingSchools", "sibling_schools", "sibling")],
    ["currentSchool", stated("currentSchool", "current_school")],
    ["twins", stated("ticketGroup", "twin_group")],
  ];
}

/** True unless a family or staff saved, submitted or entered it. */
function listIsImported({ ranking, submittedRanking, submittedVia }: Child): boolean {
  return submittedVia === "import" ? sameList(ranking, submittedRanking) : !submittedVia && ranking.length === 0;
}

const equal = (a: unknown, b: unknown): boolean => (Array.isArray(a) && Array.isArray(b) ? sameList(a, b) : a === b);

/** A stored application with what the file says of it. `kept` names the parts where the file differs and loses. */
export function mergeApplication(
  stored: Child,
  given: ImportedApplicant,
  isSettled: (part: Part) => boolean,
  scope: FileScope,
): { child: Child; changed: Part[]; kept: Part[] } {
  const child = { ...stored };
  const changed: Part[] = [];
  const kept: Part[] = [];

  // The grade goes with the list, or a kept list could name schools that lack the new grade.
  const newGrade = given.grade !== stored.grade;
  if (newGrade || !sameList(given.ranking, stored.submittedRanking ?? stored.ranking)) {
    if (!listIsImported(stored) || (newGrade && isSettled("name"))) kept.push("list");
    else {
      const submitted = given.ranking.length > 0;
      changed.push("list");
      Object.assign(child, {
        grade: given.grade,
        ranking: given.ranking,
        rankingVersion: stored.rankingVersion + 1,
        submittedRanking: submitted ? given.ranking : null,
        submittedAt: submitted ? scope.now : null,
        submittedVia: submitted ? "import" : null,
      } satisfies Partial<Child>);
    }
  }

  for (const [part, values] of proposals(stored, given, scope)) {
    if (Object.entries(values).every(([key, value]) => equal(stored[key as keyof Child], value))) continue;
    if (isSettled(part)) kept.push(part);
    else {
      changed.push(part);
      Object.assign(child, values);
    }
  }
  if (changed.includes("name")) child.identityKey = identityKey(child);
  return { child, changed, kept };
}
