import { readDatabaseUrl } from "@/lib/server/platform/settings";
import { environment } from "./environment";

/** The database that `serve` would use with these settings. It says which, since `.env` can overrule `--data`. */
export function databasePlace(dataFolder: string): { databaseUrl: string | undefined; dataFolder: string } {
  const databaseUrl = readDatabaseUrl(environment());
  const address = databaseUrl && new URL(databaseUrl);
  console.error(
    address
      ? `Using PostgreSQL at ${address.host}${address.pathname}, from DATABASE_URL. While that is set, --data is not used.`
      : `Using the embedded PostgreSQL in ${dataFolder}.`,
  );
  return { databaseUrl, dataFolder };
}
