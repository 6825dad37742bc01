import { expect, test } from "vitest";
import { ADMIN, child, guardian, school, seedRound } from "@/test/support/rounds";
import { useDatabase } from "@/test/support/use-database";
import { getYear } from "../years/year";
import { inSideThread } from "./in-side-thread";

useDatabase();

const seed = (state) => seedRound({ state, schools: [school("A", 1)], children: [child("Ana", ["A"])] });

async function refusalOf(work) {
  const error = await work.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Error);
  return `${error.name}: ${error.message}`;
}

test("a refusal in a side thread keeps the name and the words that a form shows", async () => {
  const { roundId, yearId } = await seed("open");
  expect(await refusalOf(inSideThread("closeYear", ADMIN, yearId, true))).toMatch(/^InputError: .*still open/);
  expect(await refusalOf(inSideThread("closeYear", await guardian("a@example.org"), yearId, true))).toMatch(
    /^NotFound/,
  );
  const applications = { name: "past.csv", bytes: new TextEncoder().encode("colour\nred\n") };
  expect(await refusalOf(inSideThread("storePastDemand", ADMIN, roundId, { applications }))).toMatch(
    /^FileRefused: .*past\.csv/s,
  );
});

test("a year is previewed and then closed there", async () => {
  const { yearId } = await seed("published");
  const preview = await inSideThread("closeYear", ADMIN, yearId, false);
  expect((await getYear(yearId)).closedAt).toBeNull();
  expect(await inSideThread("closeYear", ADMIN, yearId, true)).toEqual(preview);
  expect((await getYear(yearId)).closedAt).not.toBeNull();
});
