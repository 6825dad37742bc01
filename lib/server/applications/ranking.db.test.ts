import { sql } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { notices, rounds } from "@/db/schema";
import { advance, child, guardian, school, seedRound } from "@/test/support/rounds";
import { useDatabase } from "@/test/support/use-database";
import { publishedResult, tryOrder } from "../results/published-result";
import { frozenRanking } from "./child-view";
import { getOwnChild } from "./own-child";
import { saveRanking, submitRanking } from "./ranking";

useDatabase();

const schools = [school("A", 1), school("B", 1), school("Older", 1, { grade: "6" })];

async function ana(ranking, policy) {
  const { ids, roundId } = await seedRound({ schools, policy, children: [child("Ana", ranking)] });
  const parent = await guardian("ana@example.org");
  return {
    parent,
    roundId,
    id: ids.Ana,
    save: (list, version = 0) => saveRanking(parent, ids.Ana, { ranking: list, version }),
  };
}

it("stores exactly one of two saves that start from the same version", async () => {
  const { save } = await ana([]);
  const [first, second] = await Promise.all([save(["A"]), save(["B"])]);
  expect(first).toEqual(second);
  expect(first.version).toBe(1);
});

it("refuses an unknown school, another grade's, and one ranked twice", async () => {
  const { save } = await ana([]);
  await expect(save(["Z"])).rejects.toThrow("unknownSchool");
  for (const odd of ["A\0", 'A","B', "NULL"]) await expect(save([odd])).rejects.toThrow("unknownSchool");
  await expect(save(["Older"])).rejects.toThrow("unknownSchool");
  await expect(save(["A", "A"])).rejects.toMatchObject({ name: "$ZodError" });
});

it("sends one receipt for a double click", async () => {
  const { parent, id, save } = await ana([]);
  await save(["A"]);
  await Promise.all([submitRanking(parent, id, 1, "en"), submitRanking(parent, id, 1, "en")]);
  expect(await db().$count(notices)).toBe(1);
});

it.each([
  [["B"], true, "lateSubmitted", ["B"]],
  [[], true, "lateSaved", ["A"]],
  [[], false, "lateNone", []],
])(
  "with %j submitted and countUnsubmitted %s, says %s and freezes %j",
  async (submitted, countUnsubmitted, code, frozen) => {
    const { parent, id, roundId, save } = await ana(submitted, { countUnsubmitted });
    await save(["A"]);
    await db()
      .update(rounds)
      .set({ closesAt: sql`now()` });
    await expect(save(["A", "B"], 1)).rejects.toThrow(code);
    await expect(submitRanking(parent, id, 1, "en")).rejects.toThrow(code);
    await advance(roundId, "frozen");
    expect(await frozenRanking(await getOwnChild(parent, id))).toEqual(frozen);
  },
);

it("puts each save that races the close and the freeze in the snapshot, or refuses it", async () => {
  const names = ["a", "b", "c", "d", "e", "f"];
  const { ids, roundId } = await seedRound({ schools, children: names.map((name) => child(name, [])) });
  const families = await Promise.all(
    names.map(async (name) => ({
      id: ids[name],
      parent: await guardian(`${name}@example.org`),
      last: { ranking: [], version: 0 },
    })),
  );
  const saving = families.map(async (family) => {
    for (;;) {
      const { version } = family.last;
      family.last = await saveRanking(family.parent, family.id, { ranking: version % 2 ? ["A", "B"] : ["B"], version });
    }
  });
  const ended = Promise.allSettled(saving);
  await expect.poll(() => families.every(({ last }) => last.version > 2), { timeout: 60_000 }).toBe(true);
  await advance(roundId, "frozen");

  expect((await ended).map(({ reason }) => reason.code)).toEqual(names.map(() => "lateSaved"));
  for (const { parent, id, last } of families)
    expect(await frozenRanking(await getOwnChild(parent, id))).toEqual(last.ranking);
});

it("gives a family no result and no what-if until the round is published", async () => {
  const { parent, id, roundId } = await ana(["A"]);
  await advance(roundId, "matched");
  expect(await publishedResult(await getOwnChild(parent, id))).toBeNull();
  await expect(tryOrder(parent, id, ["B"])).rejects.toMatchObject({ name: "NotFound" });
  await advance(roundId, "published");
  expect((await publishedResult(await getOwnChild(parent, id))).placement.schoolId).toBe("A");
});
