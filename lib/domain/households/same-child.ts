import { nameKey } from "../platform/match-keys";
import { compareGrades } from "../schools/grades";

export interface Identity {
  firstName: string | null;
  lastName: string | null;
  birthDate: string | null;
}

/** Which of a first name, last name and birth date two records both have, and differ in. */
export function differences(a: Identity, b: Identity): (keyof Identity)[] {
  return (["firstName", "lastName", "birthDate"] as const).filter(
    (key) => a[key] && b[key] && nameKey(a[key]) !== nameKey(b[key]),
  );
}

/**
 * Whether an entry with a known student ID is that child. Within a year the ID decides, and "clash" means that the rest
 * says too plainly that it is another. Districts may reuse an ID in a later year, where a wrong link would show one
 * family another's child, so there nothing may differ and something more must agree.
 */
export function sameChildById(
  known: Identity & { grade: string },
  given: Identity & { grade: string },
  sameYear: boolean,
): "same" | "other" | "clash" {
  const differing = differences(known, given);
  if (sameYear) return differing.includes("firstName") && differing.length > 1 ? "clash" : "same";
  const agrees = (known.birthDate !== null && given.birthDate !== null) || compareGrades(known.grade, given.grade) < 0;
  return differing.length === 0 && agrees ? "same" : "other";
}
