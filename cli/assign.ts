import { buildSnapshot } from "@/lib/domain/lottery/snapshot";
import { placeAtNearest } from "@/lib/domain/results/nearest-fallback";
import { againstOldResults } from "@/lib/domain/results/replay";
import { runRound, VerificationError } from "@/lib/domain/results/run-round";
import { PUBLISHABLE_MECHANISMS, tradesReserves } from "@/lib/domain/rounds/policy";
import { checkSeatRules } from "@/lib/domain/schools/check-seat-rules";
import { placementsTable, withOldResults } from "@/lib/files/exports/output-tables";
import { COMMAND_LINE_LIMITS } from "@/lib/files/formats/limits";
import { type FileProblem, ProblemLog } from "@/lib/files/formats/problems";
import { readTable } from "@/lib/files/formats/table";
import { writeCsv } from "@/lib/files/formats/write-table";
import { readOldResults, replayColumns, warnOfDifferences } from "@/lib/files/replay/replay";
import type { Mechanism } from "@/lib/matching";
import { progress } from "./progress";
import { reportWarnings } from "./report-warnings";
import { loadRoundInputs, type RoundInputOptions } from "./round-inputs";
import { openFile } from "./source-file";

const FAILED = 1;

export interface AssignOptions extends RoundInputOptions {
  seed?: string;
  against?: string;
  mechanism?: Mechanism;
  fallback?: "nearest";
}

export async function assignCommand(options: AssignOptions): Promise<void> {
  let warnings: FileProblem[] = [];
  const { schools, applicants, policy, streets, lottery } = await loadRoundInputs(
    options,
    (found) => (warnings = found),
  );
  const { against } = options;
  const old =
    against === undefined
      ? null
      : readOldResults(await readTable(openFile(against), replayColumns(), { limits: COMMAND_LINE_LIMITS }), schools);
  if (!old) reportWarnings(warnings, options.warnings);
  const mechanism = options.mechanism ?? policy.mechanism;
  if (!PUBLISHABLE_MECHANISMS.some((safe) => safe === mechanism)) {
    console.error(`Warning: ${mechanism} rewards gaming. Use this result for comparison only.`);
  }

  if (tradesReserves({ ...policy, mechanism }))
    console.error(
      "Warning: under ttc reserved seats can be traded, so some may go to children outside the group. A reserve sets no floor.",
    );
  if (mechanism === "serial") checkSeatRules(schools, { ...policy, mechanism });
  progress(`Computing tiers for ${applicants.length} children`);
  const snapshot = buildSnapshot(schools, applicants, policy, { streets });
  try {
    progress("Drawing, matching and verifying");
    let { placements } = runRound(snapshot, lottery ?? options.seed!, mechanism);
    if (options.fallback) placements = placeAtNearest(snapshot, placements, schools, applicants);
    const order = applicants.map(({ studentId }) => studentId);
    const table = placementsTable(placements, order);
    if (old) {
      const replayed = againstOldResults(snapshot, placements, old);
      const log = new ProblemLog(against!);
      warnOfDifferences(replayed, old, log);
      reportWarnings([...warnings, ...log.warnings], options.warnings);
      process.stdout.write(writeCsv(withOldResults(table, replayed)));
      console.error(
        `${replayed.filter(({ difference }) => difference).length} of ${replayed.length} results differ from ${against}.`,
      );
    } else process.stdout.write(writeCsv(table));
    const placed = placements.filter(({ schoolId }) => schoolId !== null).length;
    console.error(`Placed ${placed} of ${placements.length} children. The ${mechanism} match passed the verifier.`);
  } catch (error) {
    if (!(error instanceof VerificationError)) throw error;
    console.error(`The result failed verification, so it was not printed.\n${error.message}`);
    process.exitCode = FAILED;
  }
}
