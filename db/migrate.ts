import { readMigrationFiles } from "drizzle-orm/migrator";
import { drizzle } from "drizzle-orm/postgres-js";
import { migrate } from "drizzle-orm/postgres-js/migrator";
import type { Sql } from "postgres";
import { InputError } from "@/lib/domain/platform/input-error";
import { openClient } from "./client";
import { queueUrl } from "./tls";

/** Held until the connection ends. */
export async function lockMigrations(client: Sql): Promise<void> {
  await client`select pg_advisory_lock(hashtext('fairseat migrations'))`;
}

export async function migrateQueue(url: string): Promise<void> {
  const { runMigrations, Logger } = await import("graphile-worker");
  await runMigrations({ connectionString: queueUrl(url), logger: new Logger(() => () => {}) });
}

/** Brings the database up to date. Servers that start together take turns, and the later ones find nothing to do. */
export async function migrateDatabase(url: string, migrationsFolder: string): Promise<void> {
  const client = openClient(url, 1);
  try {
    await lockMigrations(client);
    await migrateQueue(url);
    await migrate(drizzle(client), { migrationsFolder });
    const [applied] = await client<{ count: number }[]>`select count(*)::int from drizzle.__drizzle_migrations`;
    if (applied && applied.count > readMigrationFiles({ migrationsFolder }).length) {
      throw new InputError("A later release of Fairseat has upgraded this database. Run that release.");
    }
  } finally {
    await client.end();
  }
}
