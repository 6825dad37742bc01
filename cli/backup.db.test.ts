import { randomUUID } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { sql } from "drizzle-orm";
import { expect, it, onTestFinished } from "vitest";
import { connect, db, disconnect, openClient } from "@/db/client";
import { startEmbeddedDatabase } from "@/db/embedded";
import { migrateDatabase } from "@/db/migrate";
import { readBundle } from "@/lib/files/bundle/bundle";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { applySettings, settings } from "@/lib/server/platform/settings";
import { restore } from "@/lib/server/runtime/backups";
import { acceptSeat } from "@/lib/server/seats/answer-seat";
import { seatsOfChild } from "@/lib/server/seats/child-seats";
import { fairseat, fairseatWith, temporaryFolder } from "@/test/support/cli";
import { ROOT } from "@/test/support/database";
import { tableDigests } from "@/test/support/digests";
import { workQueue } from "@/test/support/jobs";
import { seedRepairedRound } from "@/test/support/repaired-round";
import { child, school, seedRound } from "@/test/support/rounds";
import { bundleOf, forChild, liveSeats } from "@/test/support/seats";
import { useDatabase } from "@/test/support/use-database";

useDatabase();

const FIXTURES = path.join(ROOT, "test/fixtures");
const on = (url, ...args) => fairseatWith({ DATABASE_URL: url }, ...args);
const SUCCESS = { status: 0, stdout: "" };

/** An empty database whose owner is no superuser, as a hosted service gives. */
async function hostedDatabase() {
  const name = `hosted_${randomUUID().replaceAll("-", "")}`;
  await db().execute(sql.raw(`create role ${name} login password '${name}'`));
  await db().execute(sql.raw(`create database ${name} owner ${name}`));
  return `postgres://${name}:${name}@${new URL(process.env.TEST_POSTGRES_URL).host}/${name}`;
}

async function switchTo(databaseUrl) {
  await disconnect();
  connect(databaseUrl);
  applySettings({ ...settings(), databaseUrl });
}

function backUp() {
  const file = path.join(temporaryFolder(), "backup.gz");
  expect(on(settings().databaseUrl, "backup", file)).toMatchObject(SUCCESS);
  return file;
}

async function everything() {
  const rows = async (query) => [...(await db().execute(sql.raw(query)))];
  return {
    tables: await tableDigests(),
    sequences: await rows("select sequencename, last_value from pg_sequences where schemaname = 'public' order by 1"),
    migrations: await rows("select * from drizzle.__drizzle_migrations order by id"),
    jobs: await rows(`select task_identifier, payload::jsonb, queue_name, jobs.key, jobs.run_at, jobs.priority
                      from graphile_worker.jobs join graphile_worker._private_jobs using (id) order by id`),
  };
}

it("restores the same round without a superuser, and the round goes on", async () => {
  const { roundId, ids } = await seedRepairedRound();
  // Enough to span several of the file's frames.
  await db().execute(sql`
    insert into address_points select n, repeat(md5(n::text), 4), 42, -71 from generate_series(1, 20000) n`);
  const [bundle, before, file] = [await bundleOf(roundId), await everything(), backUp()];
  expect(before.jobs.map((job) => job.task_identifier)).toContain("sendNotices");
  expect(statSync(file).mode & 0o777).toBe(0o600);

  const url = await hostedDatabase();
  expect(on(url, "restore", file)).toMatchObject(SUCCESS);
  await migrateDatabase(url, path.join(ROOT, "db/migrations"));
  await switchTo(url);
  expect(await everything()).toEqual(before);
  expect(await bundleOf(roundId)).toEqual(bundle);

  await workQueue();
  expect((await tableDigests()).demo_mail, "the waiting notices are sent").not.toBe(before.tables.demo_mail);
  await acceptSeat(forChild(ids.Ben), (await seatsOfChild(ids.Ben)).offers[0].id);
  expect(await liveSeats(ids)).toEqual(["Ana held A", "Ben held A", "Dee offered C"]);
  expect(checkBundle(await bundleOf(roundId))).toEqual([]);
  const next = await seedRound({ state: "published", schools: [school("A", 1)], children: [child("Eve", ["A"])] });
  expect(next.roundId).toBe(roundId + 1);
  await expect(db().execute(sql`delete from placements`)).rejects.toHaveProperty(
    "cause.message",
    expect.stringContaining("permanent record"),
  );
});

it("restores into the embedded database, and backs it up both stopped and running", async () => {
  await seedRepairedRound();
  const [before, file, folder] = [await everything(), backUp(), temporaryFolder()];
  const [data, stopped, running] = ["data", "stopped.gz", "running.gz"].map((name) => path.join(folder, name));
  const targets = [await hostedDatabase(), await hostedDatabase()];
  expect(fairseat("restore", file, "--data", data)).toMatchObject(SUCCESS);
  expect(fairseat("backup", stopped, "--data", data)).toMatchObject(SUCCESS);
  const embedded = await startEmbeddedDatabase(data);
  const whileRunning = fairseat("backup", running, "--data", data);
  await embedded.stop();
  expect(whileRunning).toMatchObject(SUCCESS);

  for (const [place, copy] of [stopped, running].entries()) {
    expect(on(targets[place], "restore", copy)).toMatchObject(SUCCESS);
    await switchTo(targets[place]);
    expect(await everything()).toEqual(before);
  }
});

it("refuses a damaged file with its cause, and leaves the database empty", async () => {
  await seedRepairedRound();
  const [file, url] = [backUp(), await hostedDatabase()];
  const whole = readFileSync(file);
  const edited = (from, to) => gzipSync(Buffer.from(gunzipSync(whole).toString("latin1").replace(from, to), "latin1"));
  const wrongChecksum = Buffer.from(whole);
  wrongChecksum[whole.length - 6] ^= 1;
  const client = openClient(url, 1);
  onTestFinished(() => client.end());
  for (const [bytes, cause] of [
    ["student_id,grade\n", "not a Fairseat backup"],
    [gzipSync("a text that is not a backup"), "does not begin like one"],
    [whole.subarray(0, -200), "damaged"],
    [wrongChecksum, "damaged"],
    [edited("2021-03-04", "2021-13-04"), "refused its rows"],
    [edited("fairseat backup 1", "fairseat backup 2"), "later release"],
    [edited('"migrations":[1', '"migrations":[9'), "later release"],
  ]) {
    writeFileSync(`${file}.bad`, bytes);
    expect(on(url, "restore", `${file}.bad`)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
    expect(await client`select from pg_tables where schemaname in ('public', 'drizzle')`).toHaveLength(0);
  }
  expect(on(url, "restore", file)).toMatchObject(SUCCESS);
});

it("never restores over data, and says what else is wrong", async () => {
  const [file, folder, empty] = [backUp(), temporaryFolder(), await hostedDatabase()];
  await seedRepairedRound();
  const before = await everything();
  const missing = path.join(folder, "missing");
  for (const [run, cause] of [
    [on(settings().databaseUrl, "restore", file), "not empty"],
    [on(settings().databaseUrl, "restore", file, "--data", missing), "--data is not used"],
    [on(empty, "restore", missing), "Cannot read"],
    [on(empty, "backup", missing), "nothing to back up"],
    [on(settings().databaseUrl, "backup", path.join(missing, "backup.gz")), "Cannot write"],
    [fairseat("backup", file, "--data", missing), "no database"],
  ]) {
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  }
  expect(await everything()).toEqual(before);
  expect(existsSync(missing)).toBe(false);
});

it("loads a backup at its own level, and then applies a later release's migrations", async () => {
  await seedRepairedRound();
  const [file, root, databaseUrl] = [backUp(), temporaryFolder(), await hostedDatabase()];
  const migrations = path.join(root, "db/migrations");
  cpSync(path.join(ROOT, "db/migrations"), migrations, { recursive: true });
  const journalFile = path.join(migrations, "meta/_journal.json");
  const journal = JSON.parse(readFileSync(journalFile, "utf8"));
  journal.entries.push({ tag: "later", when: journal.entries.at(-1).when + 1 });
  writeFileSync(journalFile, JSON.stringify(journal));
  writeFileSync(path.join(migrations, "later.sql"), "alter table rounds rename name to title");

  await restore({ databaseUrl }, file, root);
  await migrateDatabase(databaseUrl, migrations);
  await switchTo(databaseUrl);
  expect([...(await db().execute(sql`select title from rounds`))]).toEqual([{ title: "Invented round" }]);
});

it.each(readdirSync(FIXTURES))("restores the backup and verifies the bundle of release %s", async (release) => {
  const [backup, bundle] = ["backup.gz", "bundle.json"].map((name) => path.join(FIXTURES, release, name));
  expect(fairseat("verify", bundle)).toMatchObject({ status: 0, stdout: expect.stringContaining("It is a repair") });
  const url = await hostedDatabase();
  expect(on(url, "restore", backup)).toMatchObject(SUCCESS);
  await switchTo(url);
  expect(await bundleOf(1)).toEqual(readBundle({ name: bundle, bytes: readFileSync(bundle) }));
  const children = await db().execute(sql`select student_id, id from applications`);
  const ids = Object.fromEntries(children.map((row) => [row.student_id, row.id]));
  expect(await liveSeats(ids)).toEqual(["Ana held A", "Ben held B", "Ben offered A", "Dee offered C"]);
});
