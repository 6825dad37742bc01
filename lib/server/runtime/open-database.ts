import "server-only";
import path from "node:path";
import { connect, db, disconnect } from "@/db/client";
import { type EmbeddedDatabase, startEmbeddedDatabase } from "@/db/embedded";
import { migrateDatabase } from "@/db/migrate";
import { district } from "@/db/schema";
import { reachDatabase } from "@/db/tls";
import { InputError } from "@/lib/domain/platform/input-error";
import { withServerName } from "@/lib/server/worker/presence";
import { getDistrict } from "../district/get-district";

export interface OpenDatabase {
  url: string;
  /** Another Fairseat process is running the embedded server. */
  borrowed: boolean;
  /** Does nothing for an external server. */
  keepAlive: EmbeddedDatabase["keepAlive"];
  close(): Promise<void>;
}

interface Wanted {
  root: string;
  /** Without it, the embedded server runs in `dataFolder`. */
  databaseUrl?: string;
  dataFolder: string;
  demo: boolean;
}

async function claim(demo: boolean): Promise<void> {
  await db().insert(district).values({ isDemo: demo }).onConflictDoNothing();
  if ((await getDistrict()).isDemo === demo) return;
  throw new InputError(
    demo
      ? "This folder holds a real district, and the demo lets anyone be an admin. Give --data another folder."
      : "This database holds the demo's invented district. Give --data another folder.",
  );
}

/** Connects this process to a database that is running, up to date and of the right kind. */
export async function openDatabase({ root, databaseUrl, dataFolder, demo }: Wanted): Promise<OpenDatabase> {
  const embedded = databaseUrl ? null : await startEmbeddedDatabase(dataFolder);
  const url = withServerName(embedded?.url ?? (await reachDatabase(databaseUrl!)));
  const close = async (): Promise<void> => {
    await disconnect();
    await embedded?.stop();
  };
  try {
    connect(url);

    await migrateDatabase(url, path.join(root, "db/migrations"));
    await claim(demo);
  } catch (error) {
    await close();
    throw error;
  }
  return { url, borrowed: embedded?.borrowed ?? false, keepAlive: (report) => embedded?.keepAlive(report), close };
}
