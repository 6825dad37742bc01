import { randomUUID } from "node:crypto";
import path from "node:path";
import { connect, db, disconnect, openClient } from "@/db/client";
import { district } from "@/db/schema";
import { applySettings, DEMO_CONFIGURATION } from "@/lib/server/platform/settings";

export const ROOT = path.resolve(import.meta.dirname, "../..");

async function onServer(statement) {
  const client = openClient(process.env.TEST_POSTGRES_URL, 1);
  await client.unsafe(statement);
  await client.end();
}

export async function createDatabase(template = "migrated") {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await onServer(`create database ${name} template ${template}`);
  return {
    url: new URL(`/${name}`, process.env.TEST_POSTGRES_URL).href,
    drop: () => onServer(`drop database ${name} with (force)`),
  };
}

export function applyTestSettings(url, settings = {}) {
  applySettings({
    ...DEMO_CONFIGURATION,
    demo: false,
    texts: null,
    root: ROOT,
    publicUrl: "http://127.0.0.1",
    databaseUrl: url,
    beacon: { relays: [], chain: null },
    ...settings,
  });
}

/** Connects this process to a database of its own. Mail goes to the `demo_mail` table unless `settings` has a server. */
export async function openFreshDatabase(settings = {}) {
  const { url, drop } = await createDatabase();
  connect(url);
  await db().insert(district).values({ name: "Test District" });
  applyTestSettings(url, settings);
  return {
    url,
    async close() {
      await disconnect();
      await drop();
    },
  };
}
