import "server-only";
import { sameList } from "@/lib/domain/applications/counting-list";
import { completeList, type Edit, type Entry } from "@/lib/domain/applications/edit";
import { homeAt, readdressed, type Home } from "@/lib/domain/households/home";
import type { ImportedApplicant } from "@/lib/files/applications/applications";
import type { Mapping } from "@/lib/files/formats/columns";

export interface FileScope {
  /** A column that the file lacks says nothing, so its stored values stay. */
  mapping: Mapping;
  statesFacts: boolean;
  now: Date;
}

function filedHome(stored: Home, { address, home }: ImportedApplicant, mapping: Mapping): Home {
  const written = mapping.address ? address : stored.address;
  return home || mapping.latitude ? homeAt(written, home) : readdressed(stored, written, null);
}

/** What a file's row says of an application that is stored already. */
export function fileEdit(stored: Entry, given: ImportedApplicant, { mapping, statesFacts, now }: FileScope): Edit {
  const stated = <Key extends keyof Entry & keyof ImportedApplicant>(key: Key, ...columns: string[]) =>
    columns.some((column) => mapping[column]) ? { [key]: given[key] } : {};
  const { grade, ranking } = given;
  const newList = grade !== stored.grade || !sameList(ranking, stored.submittedRanking ?? stored.ranking);
  return {
    // The grade goes with the list, or a kept list could name schools that lack the new grade.
    ...(newList && { list: { grade, ...completeList(ranking, "import", now) } }),
    name: {
      ...stated("firstName", "first_name"),
      ...stated("lastName", "last_name"),
      ...stated("birthDate", "birth_date"),
    },
    home: { ...filedHome(stored, given, mapping), ...stated("walkZoneSchools", "walk_zone_schools", "walk_zone") },
    type: stated("type", "type"),
    facts: {
      facts: [...stored.facts.filter((fact) => !mapping[fact]), ...given.facts],
      ...(statesFacts && { factsStated: true }),
    },
    siblings: stated("siblingSchools", "sibling_schools", "sibling"),
    currentSchool: stated("currentSchool", "current_school"),
    twins: stated("ticketGroup", "twin_group"),
  };
}
