import { expect, test } from "vitest";
import { samples } from "@/test/support/small-markets";
import { smallRounds, snapshotOf } from "@/test/support/small-rounds";
import { runRound } from "../results/run-round";
import { rehearse } from "./rehearsal";

const options = { lotteries: 1, locations: { homes: new Map(), schools: new Map() }, report: async () => {} };

test.each(["da", "ttc", "serial"])("under %s it fills the seats that the round would", async (mechanism) => {
  for (const { snapshot, seed } of samples(smallRounds(mechanism, { students: 16, schools: 4 }), 20)) {
    snapshot.markets[0].students[0].lost = true;
    const { demand } = await rehearse(snapshot, { ...options, seed });
    expect(demand.map(({ filled }) => filled)).toEqual(
      runRound(snapshot, `${seed}:1`).schools.map(({ filled }) => filled),
    );
  }
});

test("gaming is tried only under the old rules, and the others report no trial", async () => {
  const students = ["ana", "ben"].map((id) => ({ id, ranking: ["oak"] }));
  const { rules } = await rehearse(snapshotOf([{ id: "oak", seats: 1 }], students), { ...options, seed: "seed" });
  const tried = Object.fromEntries(rules.map(({ mechanism, couldGame }) => [mechanism, couldGame.tried]));
  expect(tried).toEqual({ da: 0, ttc: 0, boston: 1, columbus: 1 });
});
