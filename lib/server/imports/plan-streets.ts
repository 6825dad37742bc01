import "server-only";
import { walksByStreets } from "@/lib/domain/rounds/policy";
import { offStreets } from "@/lib/domain/schools/street-walks";
import { ProblemLog } from "@/lib/files/formats/problems";
import type { SourceFile } from "@/lib/files/formats/source-file";
import { readStreets, warnOfHomes } from "@/lib/files/streets/streets";
import { storeStreets, streetsOnFile, streetsRow } from "@/lib/server/schools/round-streets";
import { leaves, type Plan, type PlanContext } from "./plan";
import { placedHomes } from "./plan-zones";

/** The file replaces the round's streets. */
export async function planStreets(file: SourceFile, context: PlanContext): Promise<Plan> {
  const { tx, round, schools } = context;
  const { lines, streets, warnings } = readStreets(file, { schools });
  const row = streetsRow(round.id, lines);
  const isNew = (await streetsOnFile(tx, round.id))?.digest !== row.digest;
  const homes = offStreets(streets, await placedHomes(context), ({ home }) => home);
  const log = new ProblemLog(file.name);
  if (!walksByStreets(round.policy))
    log.warn(null, null, "The streets have no effect until the policy measures walks along them.");
  warnOfHomes(homes, log);
  return {
    changes: [
      { ...leaves(isNew ? "Streets to walk along" : "Streets that are the same", lines.length), writes: isNew },
      leaves(
        "Homes off the street map, for staff to check",
        homes.map(({ studentId }) => studentId),
      ),
    ],
    warnings: [...warnings, ...log.warnings],
    write: () => storeStreets(tx, row),
  };
}
