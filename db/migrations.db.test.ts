import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, it, onTestFinished } from "vitest";
import { createDatabase } from "@/test/support/database";
import { openClient } from "./client";
import { migrateDatabase } from "./migrate";
import * as schema from "./schema";

// Its ES module build cannot load its own dependencies.
const { generateDrizzleJson, generateMigration } = createRequire(import.meta.url)("drizzle-kit/api");

it("has a migration for everything in the schema", async () => {
  const newest = readdirSync("db/migrations/meta")
    .filter((file) => file.endsWith("_snapshot.json"))
    .sort()
    .at(-1);
  const migrated = JSON.parse(readFileSync(`db/migrations/meta/${newest}`, "utf8"));
  expect(await generateMigration(migrated, generateDrizzleJson(schema, migrated.id, undefined, "snake_case"))).toEqual(
    [],
  );
});

it("lets servers that start together migrate once, and refuses a later release's database", async () => {
  const { url, drop } = await createDatabase("template0");
  onTestFinished(drop);
  await Promise.all([1, 2, 3].map(() => migrateDatabase(url, "db/migrations")));

  const client = openClient(url, 1);
  await client`insert into drizzle.__drizzle_migrations (hash, created_at) values ('later', 9999999999999)`;
  await client.end();
  await expect(migrateDatabase(url, "db/migrations")).rejects.toThrow("A later release");
});

async function shapeOf(client) {
  const rows = await client`
    select concat_ws(' ', table_name, column_name, udt_name, is_nullable, column_default) as line
    from information_schema.columns where table_schema = 'public'
    union all select indexdef from pg_indexes where schemaname = 'public'
    union all select conname || ' ' || pg_get_constraintdef(oid) from pg_constraint
    where connamespace = 'public'::regnamespace and contype in ('c', 'f')
    union all select typname || ' ' || enumsortorder || ' ' || enumlabel from pg_enum join pg_type t on t.oid = enumtypid`;
  await client.end();
  // The one key that the schema leaves to the migrations.
  return rows
    .map(({ line }) => line)
    .filter((line) => !line.startsWith("notices_application_id_applications"))
    .sort();
}

it("migrates to the very tables that the schema states", async () => {
  const [migrated, fresh] = [await createDatabase(), await createDatabase("template0")];
  for (const { drop } of [migrated, fresh]) onTestFinished(drop);
  const client = openClient(fresh.url, 1);
  const [nothing, whole] = [{}, schema].map((tables) =>
    generateDrizzleJson(tables, undefined, undefined, "snake_case"),
  );
  for (const statement of await generateMigration(nothing, whole)) await client.unsafe(statement);
  expect(await shapeOf(openClient(migrated.url, 1))).toEqual(await shapeOf(client));
});
