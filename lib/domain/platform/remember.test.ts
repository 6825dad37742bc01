import { expect, test } from "vitest";
import { rememberByList } from "./remember";

test("equal lists share one result, and no list gets another's", () => {
  const copyOf = rememberByList((list) => [...list]);
  // These have the same hash.
  for (const list of [[], [0], [0, 0], [0]]) expect(copyOf(list)).toEqual(list);
  expect(copyOf([3, -1])).toBe(copyOf([3, -1]));
});
