import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { exportBundle } from "@/lib/server/records/export-bundle";
import { getRound } from "@/lib/server/rounds/round";
import { backUp } from "@/lib/server/runtime/backups";
import { openFreshDatabase } from "./database";
import startPostgres from "./postgres";
import { seedRepairedRound } from "./repaired-round";
import { allExports, allRecords } from "./round-exports";
import { ADMIN } from "./rounds";
import { seedStoredDistrict } from "./stored-district";
import { listSurface } from "./surface";

const writeJson = (folder, name, value) =>
  writeFileSync(path.join(folder, name), `${JSON.stringify(value, null, 1)}\n`);

async function backUpFresh(folder, fill) {
  mkdirSync(folder, { recursive: true });
  const database = await openFreshDatabase();
  await fill();
  await backUp({ databaseUrl: database.url }, path.join(folder, "backup.gz"));
  await database.close();
}

export async function writeFixtures(folder) {
  const stopPostgres = await startPostgres();
  try {
    await backUpFresh(folder, async () => {
      const { roundId } = await seedRepairedRound();
      writeFileSync(
        path.join(folder, "bundle.json"),
        [...(await exportBundle(ADMIN, await getRound(roundId)))].join(""),
      );
    });
    const district = path.join(folder, "district");
    await backUpFresh(district, async () => {
      await seedStoredDistrict();
      writeJson(district, "exports.json", await allExports());
      writeJson(district, "records.json", await allRecords());
    });
    writeJson(folder, "surface.json", listSurface());
  } finally {
    await stopPostgres();
  }
}
