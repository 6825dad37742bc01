import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect } from "@playwright/test";
import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { startEmbeddedDatabase } from "@/db/embedded";
import { Cluster } from "@/db/embedded/cluster";
import { snapshots } from "@/db/schema";
import spanish from "@/lib/messages/es.json" with { type: "json" };
import { getRound } from "@/lib/server/rounds/round";
import { openDatabase } from "@/lib/server/runtime/open-database";
import { startMove } from "@/lib/server/steps/start-steps";
import { applyTestSettings, ROOT } from "@/test/support/database";
import { ADMIN, child, school, seedRound } from "@/test/support/rounds";
import {
  eventually,
  expectAcknowledgedSaves,
  holdWrites,
  save,
  seedFamilies,
  streamSaves,
  test,
} from "./support/servers";

let dataFolder;
let database;
test.beforeEach(async () => {
  dataFolder = mkdtempSync(path.join(tmpdir(), "fairseat-test-"));
  database = await openDatabase({ root: ROOT, dataFolder, demo: false });
  applyTestSettings(database.url);
});
test.afterEach(async () => {
  await database.close();
  rmSync(dataFolder, { recursive: true });
});

/** SIGQUIT ends PostgreSQL without a checkpoint, so the next start has to recover from its log. */
async function crashPostgres() {
  const pidFile = path.join(dataFolder, "postgres/data/postmaster.pid");
  process.kill(parseInt(readFileSync(pidFile, "utf8")), "SIGQUIT");
  await eventually(() => existsSync(pidFile)).toBe(false);
}

function restartPostgres() {
  const cluster = new Cluster(path.join(dataFolder, "postgres"));
  cluster.start(Number(new URL(database.url).port));
  return cluster;
}

test("a server outlives a crash of PostgreSQL, with every acknowledged save and the step under way", async ({
  serve,
  browser,
}) => {
  const { families } = await seedFamilies(8);
  const closed = await seedRound({ schools: [school("A", 1)], children: [child("Ana", ["A"])], state: "closed" });
  const server = await serve();
  const health = async () => (await fetch(`${server.url}/api/health`)).status;
  const page = await browser.newPage({ locale: "es", extraHTTPHeaders: families[0].headers });
  await page.goto(`${server.url}/family`);
  const hold = await holdWrites("audit_entries");
  await startMove(ADMIN, closed.roundId, "freeze");
  await hold.reached();
  const { ended } = await streamSaves(server, families);

  await crashPostgres();
  await hold.release();
  expect(await ended).toEqual(families.map(() => "unexpected"));
  expect(await health()).toBe(503);
  await page.reload();
  await expect(page.getByRole("heading", { name: spanish.common.problem })).toBeVisible();
  await page.close();
  const cluster = restartPostgres();

  await eventually(health).toBe(200);
  await expectAcknowledgedSaves(families);
  for (const family of families) expect(await save(server, family)).toBe("saved");
  await eventually(async () => (await getRound(closed.roundId)).state).toBe("frozen");
  expect(await db().$count(snapshots)).toBe(1);

  // This process still owns the embedded server, so a command that opens it must not stop it on leaving.
  await eventually(() => db().$count(sql`pg_locks`, sql`locktype = 'advisory'`)).toBe(1);
  const command = await startEmbeddedDatabase(dataFolder);
  await command.stop();
  expect(command.borrowed).toBe(true);
  expect(await server.stop()).toBe(0);
  cluster.release();
});
