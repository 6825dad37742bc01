import { walksByStreets } from "@/lib/domain/rounds/policy";
import { InputError } from "../platform/input-error";
import type { Policy } from "../rounds/policy";
import type { School } from "./school";
import { schoolsOfMarket } from "./seat-rules";

/** Refuses a policy that these schools could not be frozen with, while it can still be changed. */
export function requirePolicyFits(policy: Policy, schools: School[]): void {
  const ids = new Set(schools.map(({ id }) => id));
  const stray = [...policy.facts, ...policy.reserves].flatMap((rule) => rule.schools ?? []).find((id) => !ids.has(id));
  if (stray !== undefined) {
    throw new InputError(
      `The policy names school ${stray}, which this round does not have. Remove it from the policy.`,
    );
  }
  for (const grade of new Set(schools.flatMap(({ grades }) => grades.map(({ grade }) => grade)))) {
    schoolsOfMarket(schools, grade, [], policy);
  }
}

export function requireStreets(policy: Policy, hasStreets: boolean): void {
  if (walksByStreets(policy) && !hasStreets)
    throw new InputError(
      "The policy measures walks along streets, and the round has none. Import a street file first.",
    );
}
