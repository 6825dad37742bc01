import { expect, test } from "vitest";
import { drawPositions, seedFrom, ticketFor } from "./lottery";

test("seeds and tickets are what sha256sum prints", () => {
  expect(seedFrom("secret", "4-1-6")).toBe("fcc4081ba73ab98d35f621f6c4d2e14fe639a212158d6d2d95aa824ee0d56b36");
  expect(ticketFor("example", "Zoë")).toBe("b223880096d5038885113c2e2b57b26817febf8fe2b41398dfd0202ac773bbe4");
});

test("positions follow the tickets, smallest first", () => {
  const draws = drawPositions(
    Array.from({ length: 500 }, (_, id) => ({ id: String(id) })),
    "example",
  );
  const byTicket = draws.toSorted((a, b) => (a.ticket < b.ticket ? -1 : 1));
  expect(byTicket.map(({ position }) => position)).toEqual(draws.map((_, index) => index + 1));
  expect(draws[7].ticket).toBe(ticketFor("example", "7"));
});

test("twins who share a ticket stand together, in the order of their own", () => {
  const students = [{ id: "a", ticketId: "a" }, { id: "b", ticketId: "a" }, ...[..."cdefgh"].map((id) => ({ id }))];
  for (const seed of "0123456789") {
    const [a, b] = drawPositions(students, seed);
    expect(b.ticket).toBe(ticketFor(seed, "a"));
    expect(b.position - a.position).toBe(ticketFor(seed, "a") < ticketFor(seed, "b") ? 1 : -1);
  }
});
