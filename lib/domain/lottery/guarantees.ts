import type { Policy } from "@/lib/domain/rounds/policy";
import type { SnapshotSchool } from "@/lib/domain/schools/seat-rules";
import type { Snapshot } from "./snapshot-types";

/** Something to look at in one grade of one school. */
export interface SeatFinding {
  schoolId: string;
  grade: string;
  text: string;
}

/** Why a school cannot be sure to seat all who hold its guarantee, given their types; null if it can. */
export function guaranteeShortfall(
  school: SnapshotSchool,
  types: (string | null)[],
  { mechanism }: Policy,
): string | null {
  const holders = `Guarantees: ${types.length}.`;
  const reserved = (school.reserves ?? []).reduce((sum, { seats }) => sum + seats, 0);
  if (types.length > school.seats - reserved)
    return `${holders} ${reserved > 0 ? "Seats outside the reserves" : "Seats"}: ${school.seats - reserved}.`;
  for (const [type, cap] of school.quotas ?? []) {
    const ofType = types.filter((each) => each === type).length;
    if (ofType > cap) return `Guarantees for type “${type}”: ${ofType}. Its quota: ${cap}.`;
    // A holder who leaves can trade her seat to a child of any type.
    if (mechanism === "ttc" && types.length > cap)
      return `${holders} The quota for “${type}” is ${cap}, and trades could fill it.`;
  }
  return null;
}

/** The schools of a snapshot that may have to turn away a child who holds their guarantee. */
export function shortfallsOf({ policy, markets }: Snapshot): SeatFinding[] {
  return markets.flatMap(({ grade, schools, students }) => {
    const holders = new Map(schools.map(({ id }) => [id, [] as (string | null)[]]));
    for (const { guaranteed = [], type = null } of students) for (const id of guaranteed) holders.get(id)?.push(type);
    return schools.flatMap((school) => {
      const text = guaranteeShortfall(school, holders.get(school.id)!, policy);
      return text === null ? [] : { schoolId: school.id, grade, text };
    });
  });
}

export const shortfallLine = ({ schoolId, grade, text }: SeatFinding): string =>
  `School ${schoolId}, grade ${grade}. ${text}`;
