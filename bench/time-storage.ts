import { cpSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Sql } from "postgres";
import type { Figure } from "./figure";
import { restoreBackup } from "@/db/backup/restore-backup";
import { writeBackup } from "@/db/backup/write-backup";
import { db, openClient } from "@/db/client";
import { driverOf } from "@/db/driver";
import { migrateDatabase } from "@/db/migrate";
import { settings } from "@/lib/server/platform/settings";
import { sql } from "drizzle-orm";
import { timed } from "./probes";

const MIGRATIONS = "db/migrations";
const RELEASED_MIGRATIONS = 2;

/** The first release's tables, parents first, each with where today's database keeps what it held. */
const RELEASED_TABLES = {
  rounds: "rounds",
  schools: "schools",
  school_grades: "school_grades",
  applications:
    "(select a.*, first_name, last_name, birth_date, identity_key, distinct_as from applications a join children c on c.id = child_id)",
  ...Object.fromEntries(
    "commitments snapshots snapshot_entries snapshot_priorities draws tickets runs placements school_outcomes publications seats waits audit_entries"
      .split(" ")
      .map((name) => [name, name]),
  ),
  capacities: "(select *, (select id from rounds) as round_id from capacities)",
};

async function* inNewDatabase(
  name: string,
  work: (client: Sql, url: string) => AsyncGenerator<Figure>,
): AsyncGenerator<Figure> {
  await db().execute(sql.raw(`create database ${name}`));
  const url = new URL(settings().databaseUrl);
  url.pathname = name;
  const client = openClient(url.href, 1);
  try {
    yield* work(client, url.href);
  } finally {
    await client.end();
  }
}

export async function* timeBackup(scratch: string): AsyncGenerator<Figure> {
  const file = join(scratch, "backup.gz");
  const { work, measured } = await timed("Backup", () => writeBackup(driverOf(db()), file));
  yield { work, measured: `${measured}, ${(statSync(file).size / 1e6).toFixed(0)} MB` };
  yield* inNewDatabase("restored", async function* (client, url) {
    yield await timed("Restore", () => restoreBackup({ client, url }, file, MIGRATIONS));
  });
}

/** The database must hold one round. Its rows are copied into the first release's tables, which are then upgraded. */
export function timeUpgrade(scratch: string): AsyncGenerator<Figure> {
  const released = join(scratch, "released");
  cpSync(MIGRATIONS, released, { recursive: true });
  const journalFile = join(released, "meta/_journal.json");
  const journal = JSON.parse(readFileSync(journalFile, "utf8")) as { entries: unknown[] };
  writeFileSync(journalFile, JSON.stringify({ ...journal, entries: journal.entries.slice(0, RELEASED_MIGRATIONS) }));

  return inNewDatabase("upgraded", async function* (client, url) {
    await migrateDatabase(url, released);
    // The guards let a permanent record be written only as it is first made.
    await client`set session_replication_role = replica`;
    for (const [table, source] of Object.entries(RELEASED_TABLES)) {
      const columns = await client`
        select quote_ident(attname) as name from pg_attribute where attrelid = ${table}::regclass and attnum > 0 order by attnum`;
      const names = columns.map(({ name }) => name as string).join(", ");
      await pipeline(
        await driverOf(db()).unsafe(`copy (select ${names} from ${source} today) to stdout`).readable(),
        await client.unsafe(`copy ${table} from stdin`).writable(),
      );
    }
    await client`analyze`;
    yield await timed("Upgrade from the first release", () => migrateDatabase(url, MIGRATIONS));
  });
}
