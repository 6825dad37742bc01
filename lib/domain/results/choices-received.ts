import type { Placement } from "./outcome-types";

export const CHOICE_BANDS = [
  "First",
  "Second",
  "Third",
  "Fourth",
  "Fifth or lower",
  "Guaranteed, not ranked",
  "No seat",
];
const LOWER = 4;
export const GUARANTEED = 5;
const NO_SEAT = 6;

/** The index in `CHOICE_BANDS`. A guaranteed school that the family left out is not one of its choices. */
export function choiceBand(choice: Placement["choice"], ranked: boolean): number {
  return choice === null ? NO_SEAT : ranked ? Math.min(choice - 1, LOWER) : GUARANTEED;
}
