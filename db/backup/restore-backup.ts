import { pipeline } from "node:stream/promises";
import { readMigrationFiles, type MigrationMeta } from "drizzle-orm/migrator";
import postgres, { type Sql, type TransactionSql } from "postgres";
import { InputError } from "@/lib/domain/platform/input-error";
import { lockMigrations, migrateQueue } from "../migrate";
import { ArchiveReader, type Manifest, type OnTable } from "./archive";
import { addJobs } from "./pending-jobs";

async function requireEmpty(client: Sql): Promise<void> {
  if ((await client`select from pg_tables where schemaname in ('public', 'drizzle')`).length === 0) return;
  throw new InputError(
    "This database is not empty, and a restore never overwrites. " +
      "Set DATABASE_URL to a new database, or set it empty and give --data a new folder.",
  );
}

/** Keeps the same record as Drizzle's migrator, which can neither stop at a level nor join a transaction. */
async function apply(sql: TransactionSql, migrations: MigrationMeta[]): Promise<void> {
  await sql`create schema if not exists drizzle`;
  await sql`create table if not exists drizzle.__drizzle_migrations
            (id serial primary key, hash text not null, created_at bigint)`;
  for (const { sql: statements, hash, folderMillis } of migrations) {
    for (const statement of statements) await sql.unsafe(statement);
    await sql`insert into drizzle.__drizzle_migrations (hash, created_at) values (${hash}, ${folderMillis})`;
  }
}

async function load(
  sql: TransactionSql,
  archive: ArchiveReader,
  { tables, sequences }: Manifest,
  onTable?: OnTable,
): Promise<void> {
  for (const { name, columns } of tables) {
    onTable?.(name);
    // The guards let a permanent record be written only as it is first made. A table's owner may switch them off,
    // which leaves its foreign keys and checks on.
    await sql`alter table ${sql(name)} disable trigger user`;
    await pipeline(archive.section(), await sql`copy ${sql(name)} (${sql(columns)}) from stdin`.writable());
    await sql`alter table ${sql(name)} enable trigger user`;
    await sql`analyze ${sql(name)}`;
  }
  await archive.requireEnd();
  for (const { name, value } of sequences) await sql`select setval(quote_ident(${name}), ${value}::bigint)`;
}

export interface RestoreOptions {
  onTable?: OnTable;
  /** The text of a private key's file, for a backup that is encrypted. */
  identity?: string;
}

/** Fills an empty database from a backup and brings it up to date, in one transaction. `client` is one connection. */
export async function restoreBackup(
  { client, url }: { client: Sql; url: string },
  file: string,
  migrationsFolder: string,
  { onTable, identity }: RestoreOptions = {},
): Promise<void> {
  const archive = new ArchiveReader(file, identity);
  try {
    const manifest = await archive.manifest();
    const migrations = readMigrationFiles({ migrationsFolder });
    const level = manifest.migrations.length;
    if (manifest.migrations.some((time, place) => time !== migrations[place]?.folderMillis))
      throw archive.fromLaterRelease();

    await lockMigrations(client);
    await requireEmpty(client);
    await migrateQueue(url);
    await client.begin(async (sql) => {
      await apply(sql, migrations.slice(0, level));
      await load(sql, archive, manifest, onTable);
      await addJobs(sql, manifest.jobs);
      await apply(sql, migrations.slice(level));
    });
  } catch (error) {
    // The classes of PostgreSQL's errors for bad data and broken constraints. Their messages can quote a child's row.
    if (!(error instanceof postgres.PostgresError && /^2[23]/.test(error.code))) throw error;
    throw new InputError(`${file} is damaged: PostgreSQL refused its rows (error ${error.code}).`);
  } finally {
    await archive.close();
  }
}
