import { expect, it } from "vitest";
import { drawPositions, seedFrom } from "@/lib/domain/lottery/lottery";
import { sha256 } from "@/lib/domain/platform/sha256";
import { checkTicket } from "./check-ticket";

const seed = seedFrom("secret", "4 5 6");
const drawn = drawPositions([{ id: "a" }, { id: "b" }, { id: "c" }], seed);
const posted = drawn.map(({ ticket }) => ticket).sort();
const claim = {
  commitment: sha256("secret"),
  secret: "secret",
  publicValue: "4 5 6",
  seed,
  ticketId: "b",
  ...drawn[1],
};

it.each([
  [{}, []],
  [{ commitment: sha256("another") }, ["commitment"]],
  [{ publicValue: "4 5 5" }, ["seed"]],
  [{ ticketId: "a" }, ["ticket"]],
  [{ position: drawn[0].position }, ["position"]],
])("with %o changed, fails %o", async (change, failed) => {
  const checks = await checkTicket({ ...claim, ...change }, posted);
  expect(Object.keys(checks).filter((name) => !checks[name])).toEqual(failed);
});

it("fails a list of tickets that is out of order", async () => {
  expect((await checkTicket({ ...claim, position: 4 - claim.position }, posted.toReversed())).position).toBe(false);
});
