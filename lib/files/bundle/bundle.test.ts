import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { runOf, sampleBundle, writeBundle } from "@/test/support/bundle";
import { file } from "@/test/support/files";
import { readBundle, readLongBundle } from "./bundle";
import { checkBundle } from "./check-bundle";
import { hashOfSnapshot } from "@/lib/domain/lottery/snapshot-text";

function failuresAfter(change) {
  const bundle = JSON.parse(writeBundle(sampleBundle));
  change(bundle, bundle.runs[0], bundle.runs[0].snapshot.markets[0]);
  return checkBundle(readBundle(file(JSON.stringify(bundle)))).join("\n");
}

test("a bundle reads back as it was written, and is verified", () => {
  expect(readBundle(file(writeBundle(sampleBundle)))).toEqual(sampleBundle);
  expect(checkBundle(sampleBundle)).toEqual([]);
});

test("a long one is read in pieces that may end inside a character, and refused when it is cut short", async () => {
  const bundle = { ...sampleBundle, round: "Otoño 😀" };
  const bytes = [...Buffer.from(writeBundle(bundle))].map((byte) => Uint8Array.of(byte));
  expect(await readLongBundle("long.json", Readable.from(bytes))).toEqual(bundle);
  await expect(readLongBundle("long.json", Readable.from(bytes.slice(0, -9)))).rejects.toThrow("not valid JSON");
});

test("it holds no name, address or coordinate, even if a placement came with one", () => {
  const [run] = sampleBundle.runs;
  const placements = run.placements.map((placement) => ({ ...placement, lastName: "Marlow" }));
  expect(writeBundle({ ...sampleBundle, runs: [{ ...run, placements }] })).not.toMatch(/Marlow|example\.org|41\.5/);
});

test.each([
  ["a ranking", (bundle, run, market) => market.students[0].ranking.reverse(), "does not match its hash"],
  ["a seat count", (bundle, run, market) => market.schools[1].seats++, "does not match its hash"],
  ["a tier", (bundle, run, market) => market.students[7].baseTier--, "does not match its hash"],
  ["a rule", (bundle, run) => (run.snapshot.policy.walkMiles = 2), "does not match its hash"],
  ["a ranking, to nonsense", (bundle, run, market) => market.students[0].ranking.push("?"), "cannot be run"],
  ["the secret", ({ lottery }) => (lottery.secret += "0"), "not the one that was committed to"],
  ["the public value", ({ lottery }) => (lottery.publicValue = "6 6 6"), "The seed is not"],
  [
    "a placement",
    (bundle, run) => (run.placements[0].schoolId = "012"),
    "0101's school is given as 012, but the replay gives 007",
  ],
  ["a position", (bundle, run) => run.placements[0].position++, "0101's lottery position"],
  ["a placement's tier", (bundle, run) => run.placements[0].tier++, "0101's tier"],
  ["the list of placements", (bundle, run) => run.placements.shift(), "0101 has no placement"],
  [
    "the list, by a stranger",
    (bundle, run) => run.placements.push({ ...run.placements[0], studentId: "ghost" }),
    "ghost",
  ],
  ["the list, by a repeat", (bundle, run) => run.placements.push(run.placements[0]), "0101"],
  [
    "a seat count and the run's hash",
    (bundle, run, market) => {
      market.schools[1].seats++;
      run.snapshotHash = hashOfSnapshot(run.snapshot);
    },
    "not the one that was posted",
  ],
])("changing %s fails with the cause", (_, change, cause) => {
  expect(failuresAfter(change)).toContain(cause);
});

test("a repair must give its reason and use the same lottery", () => {
  const repaired = (reason, seed) =>
    failuresAfter((bundle, run) => {
      const snapshot = structuredClone(run.snapshot);
      snapshot.markets[0].schools[1].seats++;
      bundle.runs.push(runOf(snapshot, seed, reason));
    });
  expect(repaired("A seat was left out", sampleBundle.lottery.seed)).toBe("");
  expect(repaired(null, sampleBundle.lottery.seed)).toBe("Run 2: This repair gives no reason.");
  expect(repaired("A seat was left out", "another draw")).toContain("Run 2: Student");
});

test("another format or a damaged bundle is unreadable", () => {
  expect(() => failuresAfter((bundle) => (bundle.fairseatBundle = 3))).toThrow("format 3");
  expect(() => failuresAfter((bundle, run) => delete run.placements[1].position)).toThrow(
    "runs[0].placements[1].position",
  );
});
