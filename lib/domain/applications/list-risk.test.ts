import { expect, it } from "vitest";
import { likelyUnplaced, seatChance } from "./list-risk";

const chance = (seats, previousApplicants, criteria = []) => seatChance({ seats, previousApplicants }, criteria);

it("warns of a short list of crowded schools, until schools are added", () => {
  expect(likelyUnplaced([chance(10, 100), chance(20, 100)])).toBe(true);
  expect(likelyUnplaced([chance(10, 100), chance(20, 100), chance(40, 100)])).toBe(false);
});

it("says nothing without data, of an empty list, or to a child with a sibling there", () => {
  expect(likelyUnplaced([chance(10, 100), chance(10, null)])).toBe(false);
  expect(likelyUnplaced([])).toBe(false);
  expect(likelyUnplaced([chance(10, 100, ["sibling"])])).toBe(false);
});

it("knows that a school without seats is no chance, and one that nobody wanted a sure one", () => {
  expect([chance(0, null, ["sibling"]), chance(5, 0)]).toEqual([0, 1]);
});
