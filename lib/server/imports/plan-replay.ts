import "server-only";
import { InputError } from "@/lib/domain/platform/input-error";
import { againstOldResults } from "@/lib/domain/results/replay";
import { runRound } from "@/lib/domain/results/run-round";
import { ProblemLog } from "@/lib/files/formats/problems";
import type { Table } from "@/lib/files/formats/table";
import { effectiveMapping } from "@/lib/files/imports";
import { readGivenLottery, readOldResults, warnOfDifferences } from "@/lib/files/replay/replay";
import { readRoundInputs } from "@/lib/server/seats/shares";
import { leaves, type Plan, type PlanContext } from "./plan";

/** Runs the round as it stands on a lottery from another system. It writes nothing, so it can never be published. */
export async function planReplay(table: Table, { tx, round, options: { mapping } }: PlanContext): Promise<Plan> {
  const { snapshot, schools, applicants } = await readRoundInputs(tx, round);
  if (applicants.length === 0) throw new InputError("The round has no applications. Import the old ones first.");
  const { positions, warnings } = readGivenLottery(table, applicants, mapping);
  const { placements } = runRound(snapshot, positions);
  const log = new ProblemLog(table.file);
  const changes = [
    leaves("Children", placements.length),
    leaves("Placed", placements.filter(({ schoolId }) => schoolId !== null).length),
  ];

  if (effectiveMapping("replay", round.policy, table.headers, mapping).mapping.assigned_school) {
    const old = readOldResults(table, schools, mapping);
    const replayed = againstOldResults(snapshot, placements, old);
    warnOfDifferences(replayed, old, log);
    const differing = replayed.filter(({ difference }) => difference).length;
    changes.push(
      leaves("The same result as before", replayed.length - differing),
      leaves("Another result than before", differing),
    );
  } else log.warn(null, null, "The file has no assigned_school column, so there is nothing to compare with.");
  return { changes, warnings: [...warnings, ...log.warnings], write: async () => {} };
}
