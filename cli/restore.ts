import { restore } from "@/lib/server/runtime/backups";
import { databasePlace } from "./database-place";
import { PACKAGE_ROOT } from "./package-root";
import { progress } from "./progress";
import { openFile } from "./source-file";

export async function restoreCommand(
  file: string,
  { data, identity: keyFile }: { data: string; identity?: string },
): Promise<void> {
  const identity = keyFile && new TextDecoder().decode(openFile(keyFile).bytes);
  await restore(databasePlace(data), file, PACKAGE_ROOT, {
    identity,
    onTable: (table) => progress(`Loading ${table}`),
  });
  console.error(`Restored ${file}. Start \`fairseat serve\` with the same DATABASE_URL and --data.`);
}
