import { expect, it } from "vitest";
import { searchText } from "./search-text";

const NAMES = ["Montessori Academy", "José Martí", "Park School", "Bark Street 101"];

it.each([
  ["montesori", [0]],
  ["acadmey", [0]],
  ["jose marti", [1]],
  ["park", [2]],
  ["prak", [2]],
  ["102", []],
  ["xyz", []],
])("finds %s", (typed, places) => {
  expect(searchText(NAMES, typed, (name) => name)).toEqual(places.map((place) => NAMES[place]));
});
