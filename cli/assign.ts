import { buildSnapshot } from "@/lib/domain/lottery/snapshot";
import { placeAtNearest } from "@/lib/domain/results/nearest-fallback";
import { runRound, VerificationError } from "@/lib/domain/results/run-round";
import { PUBLISHABLE_MECHANISMS, tradesReserves } from "@/lib/domain/rounds/policy";
import { checkSeatRules } from "@/lib/domain/schools/check-seat-rules";
import { placementsTable } from "@/lib/files/exports/output-tables";
import { writeCsv } from "@/lib/files/formats/write-table";
import type { Mechanism } from "@/lib/matching";
import { progress } from "./progress";
import { loadRoundInputs, type RoundInputOptions } from "./round-inputs";

const FAILED = 1;

export interface AssignOptions extends RoundInputOptions {
  seed: string;
  mechanism?: Mechanism;
  fallback?: "nearest";
}

export async function assignCommand(options: AssignOptions): Promise<void> {
  const { schools, applicants, policy } = await loadRoundInputs(options);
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
  const snapshot = buildSnapshot(schools, applicants, policy);
  try {
    progress("Drawing, matching and verifying");
    let { placements } = runRound(snapshot, options.seed, mechanism);
    if (options.fallback) placements = placeAtNearest(snapshot, placements, schools, applicants);
    const order = applicants.map(({ studentId }) => studentId);
    process.stdout.write(writeCsv(placementsTable(placements, order)));
    const placed = placements.filter(({ schoolId }) => schoolId !== null).length;
    console.error(`Placed ${placed} of ${placements.length} children. The ${mechanism} match passed the verifier.`);
  } catch (error) {
    if (!(error instanceof VerificationError)) throw error;
    console.error(`The result failed verification, so it was not printed.\n${error.message}`);
    process.exitCode = FAILED;
  }
}
