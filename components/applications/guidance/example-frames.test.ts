import { expect, it } from "vitest";
import { PUBLISHABLE_MECHANISMS } from "@/lib/domain/rounds/policy";
import { exampleFrames } from "./example-frames";

const ORDERS = ["oak pine elm", "oak elm pine", "pine oak elm", "pine elm oak", "elm oak pine", "elm pine oak"];
const anasSchool = (mechanism, order) =>
  exampleFrames(mechanism, order.split(" "))
    .at(-1)
    .at.find(({ child }) => child === "ana").school;

// The page calls every result other than the honest one worse, which must be so.
it.each(PUBLISHABLE_MECHANISMS)("no list beats the honest one under %s", (mechanism) => {
  const [honest, ...others] = ORDERS.map((order) => ORDERS[0].indexOf(anasSchool(mechanism, order)));
  expect(honest).toBeGreaterThan(0);
  expect(Math.min(...others)).toBe(honest);
});

it("shows a trade under top trading cycles", () => {
  expect(exampleFrames("ttc", ORDERS[0].split(" ")).flatMap(({ events }) => events.map(({ kind }) => kind))).toContain(
    "trades",
  );
});
