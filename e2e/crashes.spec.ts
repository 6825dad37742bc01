import { expect } from "@playwright/test";
import { eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { auditEntries } from "@/db/schema";
import { confirmImport } from "@/lib/server/imports/uploads";
import { currentRunId } from "@/lib/server/results/current-run";
import { getRound } from "@/lib/server/rounds/round";
import { closeRound } from "@/lib/server/steps/close-round";
import { requestPublishing } from "@/lib/server/steps/request-publishing";
import { startDraw, startMove } from "@/lib/server/steps/start-steps";
import { openFreshDatabase } from "@/test/support/database";
import { preview } from "@/test/support/imports";
import { ADMIN } from "@/test/support/rounds";
import {
  eventually,
  expectAcknowledgedSaves,
  holdWrites,
  save,
  seedFamilies,
  streamSaves,
  test,
} from "./support/servers";

let database;
test.beforeEach(async () => void (database = await openFreshDatabase()));
test.afterEach(() => database.close());

async function rowCounts(tables) {
  const counts = {};
  for (const table of tables) counts[table] = await db().$count(sql`${sql.identifier(table)}`);
  return counts;
}

test("every acknowledged save outlives a killed server", async ({ serve }) => {
  const { families } = await seedFamilies(8);
  const server = await serve();
  const { ended } = await streamSaves(server, families);
  await server.stop("SIGKILL");
  expect(await ended).toEqual(families.map(() => "unreachable"));
  await expectAcknowledgedSaves(families);

  const next = await serve();
  for (const family of families) expect(await save(next, family)).toBe("saved");
});

test("a step that is killed half done leaves nothing, and the next server does it once", async ({ serve }) => {
  const { roundId, families } = await seedFamilies(6);
  const upload = await preview(roundId, "applications", "student_id,grade,choice_1\nlate1,K,A\nlate2,K,B\n");
  const publishNow = { timing: "now", publishAt: "", reviewed: true };
  // `lastWrite` is a table that the step writes only after those in `leaves`.
  const steps = [
    {
      action: "import.applied",
      start: () => confirmImport(ADMIN, upload.id, { reason: "" }),
      leaves: { applications: 8 },
    },
    {
      action: "round.frozen",
      prepare: () => closeRound(ADMIN, roundId),
      start: () => startMove(ADMIN, roundId, "freeze"),
      leaves: { snapshots: 1, snapshot_entries: 8, snapshot_priorities: 8 },
    },
    {
      action: "round.drawn",
      start: () => startDraw(ADMIN, roundId, { publicValue: "1 2 3", again: "1 2 3" }),
      leaves: { draws: 1, tickets: 8 },
    },
    {
      action: "round.matched",
      start: () => startMove(ADMIN, roundId, "match"),
      leaves: { runs: 1, placements: 8, school_outcomes: 5 },
    },
    {
      action: "round.published",
      start: async () => requestPublishing(ADMIN, roundId, await currentRunId(roundId), publishNow),
      lastWrite: "notices",
      // Everyone ranks only A and B, which have a seat each.
      leaves: { publications: 1, capacities: 5, seats: 2 },
    },
  ];

  let server = await serve();
  for (const { action, prepare, start, lastWrite = "audit_entries", leaves } of steps) {
    await test.step(action, async () => {
      await prepare?.();
      const timesDone = () => db().$count(auditEntries, eq(auditEntries.action, action));
      const observe = async () => ({
        state: (await getRound(roundId)).state,
        ...(await rowCounts(Object.keys(leaves))),
      });
      const before = await observe();

      const hold = await holdWrites(lastWrite);
      await start();
      await hold.reached();
      await server.stop("SIGKILL");
      await hold.release();
      // The round's lock is free only once PostgreSQL has ended the dead server's transaction.
      await db().execute(sql`select pg_advisory_xact_lock(hashtext('fairseat round'), ${roundId})`);
      expect(await observe()).toEqual(before);
      expect(await timesDone()).toBe(0);

      // Spares the seconds for which a dead worker's job is left alone. two-servers.spec.ts waits them out.
      await db().execute(sql`update graphile_worker._private_jobs set locked_at = locked_at - interval '1 minute'`);
      server = await serve();
      await eventually(timesDone).toBe(1);
      expect(await observe()).toMatchObject(leaves);
    });
  }
  await eventually(() => rowCounts(["round_jobs"])).toEqual({ round_jobs: 0 });
  const page = await fetch(`${server.url}/family/${families[0].id}/result`, { headers: families[0].headers });
  expect(await page.text()).toContain("1 2 3");
});

test("late saves are refused, and pages answer, while a freeze holds the round", async ({ serve }) => {
  // More families than a server has connections.
  const { roundId, families } = await seedFamilies(25);
  await closeRound(ADMIN, roundId);
  const server = await serve();
  const hold = await holdWrites("audit_entries");
  await startMove(ADMIN, roundId, "freeze");
  await hold.reached();

  const outcomes = [];
  for (const family of families) void save(server, family).then((outcome) => outcomes.push(outcome));
  await eventually(() => outcomes).toEqual(families.map(() => "lateSubmitted"));
  expect((await fetch(`${server.url}/family`, { headers: families[0].headers })).status).toBe(200);
  await hold.release();
  await eventually(async () => (await getRound(roundId)).state).toBe("frozen");
});
