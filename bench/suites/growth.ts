import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { COMMAND_LINE as ADMIN } from "@/lib/server/access/actor";
import type { Figure } from "../figure";
import { one, db } from "@/db/client";
import { inFigures } from "@/lib/files/formats/limits";
import { grantRole } from "@/lib/server/access/staff-roles";
import { sql } from "drizzle-orm";
import { newYorkSchools, NEEDS_NEW_YORK, startBenchPortal } from "../portal";
import { seconds, peakMemory, visitor, timed } from "../probes";
import { newRound } from "../seed-round";
import { timeSteps, applicationsFile, DIRECTOR } from "../time-steps";

const [SMALL, LARGE] = [20_000, 200_000];
const MOST_GROWTH = 1.3;
const MOST_MEGABYTES = 2000;

/** A round in the portal at the most that one upload takes, against one a tenth its size. */
export default async function* growth(scratch: string): AsyncGenerator<Figure> {
  const newYork = await newYorkSchools();
  if (!newYork) return yield { work: "growth", measured: NEEDS_NEW_YORK };
  const perChild = new Map<number, number>();
  for (const size of [SMALL, LARGE]) {
    const folder = join(scratch, String(size));
    mkdirSync(folder);
    const portal = await startBenchPortal(folder);
    try {
      const id = await newRound("da");
      yield { work: `With ${inFigures(size)} children`, measured: "" };
      const total = yield* timeSteps(portal, id, readFileSync(newYork.file), applicationsFile(newYork.schools, size));
      perChild.set(size, total / size);
      yield { work: "Import to published", measured: `${seconds(total)}, ${(total / size).toFixed(2)} ms a child` };
      yield peakMemory(portal, MOST_MEGABYTES);
      yield await databaseSize();
      await grantRole(ADMIN, DIRECTOR, "admin");
      const asDirector = await visitor(portal, DIRECTOR);
      yield await timed("Download the audit bundle", () =>
        asDirector(`/admin/rounds/${id}/downloads/audit-bundle.json`),
      );
      yield peakMemory(portal, MOST_MEGABYTES);
    } finally {
      await portal.stop();
    }
  }
  const ratio = perChild.get(LARGE)! / perChild.get(SMALL)!;
  yield {
    work: "Time for each child, large against small",
    measured: `${ratio.toFixed(2)} ×`,
    target: `${MOST_GROWTH} ×`,
    met: ratio <= MOST_GROWTH,
  };
}

async function databaseSize(): Promise<Figure> {
  const { bytes } = one(
    await db().execute<{ bytes: number }>(sql`select pg_database_size(current_database())::float8 as bytes`),
  );
  return { work: "The database", measured: `${(bytes / 1e6).toFixed(0)} MB` };
}
