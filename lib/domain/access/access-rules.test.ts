import { expect, it } from "vitest";
import { may, onChild } from "./access-rules";

it("lets a guardian act for her own child alone, and no role act as a parent", () => {
  const hers = onChild("1", ["parent@example.org"]);
  const parent = { email: "parent@example.org", role: null };
  expect(may(parent, "parent", hers)).toBe(true);
  expect(may(parent, "parent", onChild("2", ["other@example.org"]))).toBe(false);
  expect(may(parent, "read", hers)).toBe(false);
  expect(may({ email: "admin@example.org", role: "admin" }, "parent", hers)).toBe(false);
});
