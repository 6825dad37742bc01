import { randomUUID } from "node:crypto";
import { createWriteStream, type WriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { Sql, TransactionSql } from "postgres";
import { InputError } from "@/lib/domain/platform/input-error";
import { type Manifest, type OnTable, opening, section } from "./archive";
import { sealerFor } from "./encryption";
import { readPendingJobs } from "./pending-jobs";

/** Each table comes after those that it refers to, so that foreign keys hold while it is loaded. */
async function listTables(sql: TransactionSql): Promise<Manifest["tables"]> {
  const tables = await sql<{ name: string; columns: string[]; parents: string[] }[]>`
    select relname as name,
      array(select attname::text from pg_attribute
            where attrelid = t.oid and attnum > 0 and not attisdropped and attgenerated = '' order by attnum) as columns,
      array(select parent.relname::text from pg_constraint join pg_class parent on parent.oid = confrelid
            where conrelid = t.oid and confrelid <> t.oid) as parents
    from pg_class t where relkind = 'r' and relnamespace = 'public'::regnamespace and relname <> 'backups' order by relname`;
  const ordered = new Map<string, string[]>();
  while (ordered.size < tables.length) {
    const next = tables.find(({ name, parents }) => !ordered.has(name) && parents.every((each) => ordered.has(each)));
    if (!next) throw new Error("The tables' foreign keys form a circle.");
    ordered.set(next.name, next.columns);
  }
  return Array.from(ordered, ([name, columns]) => ({ name, columns }));
}

async function readManifest(sql: TransactionSql): Promise<Manifest> {
  if ((await sql`select where to_regclass('drizzle.__drizzle_migrations') is not null`).length === 0)
    throw new InputError("This database holds no Fairseat data, so there is nothing to back up.");
  const migrations = await sql`select created_at from drizzle.__drizzle_migrations order by created_at`;
  const tables = await listTables(sql);
  // Only a migration has to wait for this lock.
  for (const { name } of tables) await sql`lock table ${sql(name)} in access share mode`;
  return {
    migrations: migrations.map((row) => Number(row.created_at)),
    tables,
    sequences: await sql<Manifest["sequences"]>`
      select sequencename as name, last_value::text as value from pg_sequences
      where schemaname = 'public' and last_value is not null`,
    jobs: await readPendingJobs(sql),
  };
}

async function* contents(sql: TransactionSql, manifest: Manifest, onTable?: OnTable): AsyncGenerator<Buffer> {
  yield* opening(manifest);
  for (const { name, columns } of manifest.tables) {
    onTable?.(name);
    yield* section(await sql`copy ${sql(name)} (${sql(columns)}) to stdout`.readable());
  }
}

export interface BackupOptions {
  onTable?: OnTable;
  /** In the age format. Without any, the backup is not encrypted. */
  publicKeys?: string[];
}

/** Saves the database as it stands at one moment, while the portal goes on. `file` is replaced only by a whole backup. */
export async function writeBackup(
  client: Sql,
  file: string,
  { onTable, publicKeys = [] }: BackupOptions = {},
): Promise<void> {
  const seal = publicKeys.length > 0 ? sealerFor(publicKeys) : null;
  const unfinished = `${file}.${randomUUID()}.part`;
  let output: WriteStream | undefined;
  try {
    await client.begin("isolation level repeatable read read only", async (sql) => {
      // A server's own settings could round coordinates, or write dates that another would read differently.
      await sql`set local extra_float_digits = 3`;
      await sql`set local datestyle = 'ISO'`;
      const manifest = await readManifest(sql);
      output = createWriteStream(unfinished, { flags: "wx", mode: 0o600, flush: true });
      await pipeline(contents(sql, manifest, onTable), createGzip(), seal ?? ((plain) => plain), output);
    });
    await rename(unfinished, file);
  } catch (error) {
    // When the disk fails in the middle of a COPY, the rollback fails too, and its error hides the cause.
    const cause = output?.errored ?? error;
    const { syscall, code } = cause as NodeJS.ErrnoException;
    await rm(unfinished, { force: true }).catch(() => {});
    throw syscall ? new InputError(`Cannot write ${file} (${code}).`) : cause;
  }
  // For `fairseat check`. A replica, or a database that is not upgraded yet, cannot note it.
  await client`insert into backups (encrypted) values (${seal !== null})`.catch(() => {});
}
