import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { commitments, draws, tickets } from "@/db/schema";
import { readBundle } from "@/lib/files/bundle/bundle";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { file } from "@/test/support/files";
import { workQueue } from "@/test/support/jobs";
import { ADMIN, advance, child, school, seedRound } from "@/test/support/rounds";
import { useDatabase } from "@/test/support/use-database";
import { lotteryRecord } from "../lottery/lottery-record";
import { exportBundle } from "../records/export-bundle";
import { searchAudit } from "../records/search-audit";
import { getRound } from "../rounds/round";
import { drawLottery } from "./draw-lottery";
import { startDraw } from "./start-steps";

useDatabase();

const home = { address: "12 Quince Lane", home: { latitude: 41.3123, longitude: -72.9 } };
const seed = (state) =>
  seedRound({
    state,
    schools: [school("A", 1), school("B", 2)],
    children: [child("c1", ["A", "B"], { siblingSchools: ["A"], ...home }), child("c2", ["A", "B"])],
  });

test.each([
  ["directly", drawLottery],
  ["through the queue", (actor, id, value) => startDraw(actor, id, { publicValue: value, again: value })],
])("admins who draw at the same instant %s get one lottery", async (_, draw) => {
  const { roundId } = await seed("frozen");
  const values = ["1 1", "2 2", "3 3", "4 4"];
  const outcomes = await Promise.allSettled(values.map((value) => draw(ADMIN, roundId, value)));
  await workQueue();

  const winners = values.filter((_, index) => outcomes[index].status === "fulfilled");
  expect(winners).toHaveLength(1);
  expect((await db().select().from(draws)).map(({ publicValue }) => publicValue)).toEqual(winners);
  for (const { reason } of outcomes.filter(({ reason }) => reason)) expect(reason.message).toContain(winners[0]);
  expect(await db().$count(tickets)).toBe(2);
  await expect(draw(ADMIN, roundId, "5 5")).rejects.toThrow("no second draw");
});

test("no statement alters a draw, a snapshot or a run", async () => {
  await seed("published");
  const refusalOf = (statement) =>
    db()
      .execute(sql.raw(statement))
      .then(
        () => `allowed: ${statement}`,
        ({ cause }) => cause.message,
      );
  const columns = {
    commitments: "secret",
    draws: "seed",
    tickets: "position",
    snapshots: "body",
    snapshot_entries: "student",
    runs: "mechanism",
    placements: "school_id",
    school_outcomes: "outcome",
    publications: "run_id",
    audit_entries: "actor",
  };
  for (const [table, column] of Object.entries(columns)) {
    for (const statement of [
      `update ${table} set ${column} = ${column}`,
      `delete from ${table}`,
      `truncate ${table} cascade`,
    ]) {
      expect(await refusalOf(statement)).toContain("is a permanent record");
    }
  }
  for (const late of [
    "insert into tickets values (gen_random_uuid(), 1, 'K', 3, 'ff')",
    "insert into snapshot_entries values (1, gen_random_uuid(), '{}')",
    "insert into placements (run_id, application_id) values (1, gen_random_uuid())",
    "insert into school_outcomes values (1, 'K', 'C', '{}')",
  ]) {
    expect(await refusalOf(late)).toContain("cannot be added later");
  }
  expect(await refusalOf("insert into draws select * from draws")).toContain("duplicate key");
  expect(await refusalOf("update rounds set state = 'frozen'")).toContain("cannot go back");
});

test("the secret is in no record, log or export before the draw", async () => {
  const { roundId } = await seed("frozen");
  const [{ secret }] = await db().select().from(commitments);
  const log = await searchAudit(ADMIN, { text: "", round: "", from: "", to: "", before: "" });
  expect(JSON.stringify([await lotteryRecord(roundId), log])).not.toContain(secret);
  await expect(exportBundle(ADMIN, await getRound(roundId))).rejects.toMatchObject({ name: "NotFound" });
  await advance(roundId, "drawn");
  expect((await lotteryRecord(roundId)).drawn.secret).toBe(secret);
});

test("a real bundle is verified, names nobody, and fails with the cause when it is changed", async () => {
  const { roundId } = await seed("matched");
  const text = [...(await exportBundle(ADMIN, await getRound(roundId)))].join("");
  const failuresAfter = (change) => {
    const bundle = JSON.parse(text);
    change(bundle.runs[0].snapshot.markets[0], bundle.runs[0], bundle.lottery);
    return checkBundle(readBundle(file(JSON.stringify(bundle)))).join("\n");
  };
  expect(failuresAfter(() => {})).toBe("");
  expect(text).not.toMatch(/Invented|Quince|41\.31|example\.org/);
  expect(failuresAfter(({ students }) => students[0].ranking.reverse())).toContain("does not match its hash");
  expect(failuresAfter(({ schools }) => schools[0].seats++)).toContain("does not match its hash");
  expect(failuresAfter(({ students }) => students[1].baseTier--)).toContain("does not match its hash");
  expect(failuresAfter((_, run, lottery) => (lottery.secret += "0"))).toContain("not the one that was committed to");
  expect(failuresAfter((_, run) => (run.placements[1].schoolId = "A"))).toContain("c2's school is given as A");
});
