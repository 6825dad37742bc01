import "server-only";
import { existsSync } from "node:fs";
import path from "node:path";
import postgres, { type Sql } from "postgres";
import { restoreBackup, type RestoreOptions } from "@/db/backup/restore-backup";
import { type BackupOptions, writeBackup } from "@/db/backup/write-backup";
import { openClient } from "@/db/client";
import { startEmbeddedDatabase } from "@/db/embedded";
import { reachDatabase } from "@/db/tls";
import { InputError } from "@/lib/domain/platform/input-error";

interface Place {
  /** Without it, the embedded server runs in `dataFolder`. */
  databaseUrl?: string;
  dataFolder: string;
}

/** Unlike `openDatabase` it migrates nothing, so a backup taken before an upgrade is of the database as it was. */
async function withDatabase(
  { databaseUrl, dataFolder }: Place,
  work: (database: { client: Sql; url: string }) => Promise<void>,
): Promise<void> {
  const embedded = databaseUrl ? null : await startEmbeddedDatabase(dataFolder);
  const url = embedded?.url ?? (await reachDatabase(databaseUrl!));
  const client = openClient(url, 1);
  try {
    await work({ client, url });
  } catch (error) {
    throw error instanceof postgres.PostgresError ? new InputError(`PostgreSQL refused: ${error.message}`) : error;
  } finally {
    await client.end({ timeout: 0 });
    await embedded?.stop();
  }
}

export async function backUp(place: Place, file: string, options?: BackupOptions): Promise<void> {
  if (!place.databaseUrl && !existsSync(path.join(place.dataFolder, "postgres")))
    throw new InputError(`There is no database in ${place.dataFolder}. Give --data its folder, or set DATABASE_URL.`);
  await withDatabase(place, ({ client }) => writeBackup(client, file, options));
}

export function restore(place: Place, file: string, root: string, options?: RestoreOptions): Promise<void> {
  return withDatabase(place, (database) => restoreBackup(database, file, path.join(root, "db/migrations"), options));
}
