import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { sql } from "drizzle-orm";
import { onTestFinished } from "vitest";
import { connect, db, disconnect } from "@/db/client";
import { restore } from "@/lib/server/runtime/backups";
import { applyTestSettings, createDatabase, ROOT } from "./database";

const FIXTURES = path.join(ROOT, "test/fixtures");

export const RELEASES = readdirSync(FIXTURES);
export const storedBy = (release, name) => JSON.parse(readFileSync(path.join(FIXTURES, release, name), "utf8"));

/** Connects the running test to the district that a release backed up, brought up to date. */
export async function openStoredDistrict(release) {
  const { url, drop } = await createDatabase("template0");
  await restore({ databaseUrl: url }, path.join(FIXTURES, release, "district/backup.gz"), ROOT);
  connect(url);
  applyTestSettings(url);
  onTestFinished(async () => {
    await disconnect();
    await drop();
  });
}

/** The id of an application in a stored district. */
export async function storedId(roundId, studentId) {
  const [{ id }] = await db().execute(
    sql`select id from applications where round_id = ${roundId} and student_id = ${studentId}`,
  );
  return id;
}
