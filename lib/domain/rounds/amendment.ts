import type { Policy } from "./policy";

type AtSchool = { schoolId: string; school: string };

/** One thing that changed in a round after it opened. A school's name is kept, as the school may leave the round. */
export type Amended =
  | { kind: "policy"; before: Policy }
  | { kind: "deadline"; closesAt: string }
  | { kind: "cancelled" }
  | ({ kind: "added" | "closed" | "quotas" | "entry"; grade: string } & AtSchool)
  | ({ kind: "seats"; grade: string; from: number; to: number } & AtSchool)
  | ({ kind: "place" } & AtSchool);

/** The least time that families get to change their lists after an amendment that bears on them. */
export const DAYS_TO_CHANGE = 3;

/** An honest list does not depend on seats or zones, so only other rules or other schools call for a new look at it. */
export const needsTime = ({ kind }: Amended): boolean =>
  kind === "policy" || kind === "added" || kind === "closed" || kind === "entry";
