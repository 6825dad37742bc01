import { seedFrom } from "@/lib/domain/lottery/lottery";
import { buildSnapshot } from "@/lib/domain/lottery/snapshot";
import { sha256 } from "@/lib/domain/platform/sha256";
import { runRound } from "@/lib/domain/results/run-round";
import { readPolicy } from "@/lib/files/policy/policy-file";
import { applicationsFrom, file, sample, sampleSchools } from "./files";
import { hashOfSnapshot } from "@/lib/domain/lottery/snapshot-text";
import { bundlePieces } from "@/lib/files/bundle/bundle";

export const runOf = (snapshot, seed, reason = null) => ({
  reason,
  snapshotHash: hashOfSnapshot(snapshot),
  snapshot,
  placements: runRound(snapshot, seed).placements,
});

const policy = readPolicy(file(sample("policy.json")), sampleSchools);
const { applicants } = await applicationsFrom(sample("applications.csv"), { policy });
const [secret, publicValue] = ["ab".repeat(32), "3 1 4"];
const seed = seedFrom(secret, publicValue);
const run = runOf(buildSnapshot(sampleSchools, applicants, policy), seed);

export const sampleBundle = {
  round: "Sample round",
  lottery: { commitment: sha256(secret), secret, publicSource: "Three dice", publicValue, seed },
  snapshotHash: run.snapshotHash,
  runs: [run],
};

export const writeBundle = (bundle) => [...bundlePieces(bundle)].join("");
