import { readBackupKeys } from "@/lib/server/platform/settings";
import { backUp } from "@/lib/server/runtime/backups";
import { databasePlace } from "./database-place";
import { environment } from "./environment";
import { progress } from "./progress";

export async function backupCommand(file: string, { data, to }: { data: string; to?: string }): Promise<void> {
  const publicKeys = to?.split(",") ?? readBackupKeys(environment());
  await backUp(databasePlace(data), file, { publicKeys, onTable: (table) => progress(`Saving ${table}`) });
  console.error(
    publicKeys.length > 0
      ? `Saved ${file}. It is encrypted, and nothing but its private key can open it.`
      : `Saved ${file}. It holds children’s details and is not encrypted, so keep it safe.`,
  );
}
