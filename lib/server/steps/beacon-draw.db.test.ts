import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { beforeEach, expect, it } from "vitest";
import { db } from "@/db/client";
import { beaconTime, QUICKNET } from "@/lib/domain/lottery/beacon";
import { randomnessOf } from "@/lib/domain/lottery/beacon-signature";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { verdictOn } from "@/lib/files/bundle/verdict";
import { namedBeacon } from "@/lib/server/lottery/named-beacon";
import { applySettings, settings } from "@/lib/server/platform/settings";
import { getRound } from "@/lib/server/rounds/round";
import { signatureOf, startRelay, TEST_CHAIN } from "@/test/support/beacon";
import { workQueue } from "@/test/support/jobs";
import { ADMIN, child, school, seedRound } from "@/test/support/rounds";
import { bundleOf } from "@/test/support/seats";
import { useDatabase } from "@/test/support/use-database";
import { cancelRound } from "./cancel-round";
import { drawLottery } from "./draw-lottery";
import { freezeRound } from "./freeze-round";
import { matchRound } from "./match-round";
import { findRoundJob } from "./round-job";
import { runRoundJob } from "./run-round-job";
import { pasteBeacon, startDraw } from "./start-steps";

useDatabase();
let relay;
beforeEach(async () => {
  relay = await startRelay();
  applySettings({ ...settings(), beacon: { relays: [relay.url], chain: TEST_CHAIN } });
  return relay.close;
});

async function freeze(beaconMinutes) {
  const { roundId } = await seedRound({
    schools: [school("A", 1)],
    children: [child("Ana", ["A"]), child("Ben", ["A"])],
    state: "closed",
    byBeacon: true,
  });
  await freezeRound(ADMIN, roundId, undefined, { beaconMinutes });
  return { roundId, beacon: await namedBeacon(db(), roundId) };
}

async function frozenAndOut() {
  const frozen = await freeze(5 / 60);
  await sleep(beaconTime(frozen.beacon) - Date.now() + 50);
  return frozen;
}

const stateOf = async (roundId) => (await getRound(roundId)).state;
const tryDraw = async (roundId) => runRoundJob(await findRoundJob(roundId, "draw"));

it("waits out a relay that is down or lies, and then draws a round that verifies", async () => {
  const { roundId, beacon } = await frozenAndOut();
  for (const fault of ["down", "garbage", "wrong round", "down", "down"]) {
    relay.answer = fault;
    await tryDraw(roundId);
    expect([await stateOf(roundId), (await findRoundJob(roundId, "draw")).status], fault).toEqual([
      "frozen",
      "waiting",
    ]);
  }
  await expect(cancelRound(ADMIN, roundId, { reason: "It does not suit." }, true)).rejects.toThrow("The beacon is out");
  relay.answer = "true";
  await tryDraw(roundId);
  await matchRound(ADMIN, roundId);

  const bundle = await bundleOf(roundId);
  expect(bundle.lottery.publicValue).toBe(randomnessOf(beacon, signatureOf(beacon.round)));
  expect(verdictOn(bundle)).toMatchObject({
    verified: true,
    warnings: [expect.stringContaining(TEST_CHAIN.publicKey)],
  });

  const failuresAfter = (change) => {
    const copy = structuredClone(bundle);
    change(copy);
    return checkBundle(copy).join("\n");
  };
  expect(failuresAfter(({ lottery }) => (lottery.beacon.signature = signatureOf(beacon.round + 1)))).toContain(
    "the signature is not that of round",
  );
  expect(failuresAfter(({ lottery }) => (lottery.publicValue = "ab".repeat(32)))).toContain(
    "not the randomness of round",
  );
  expect(failuresAfter(({ lottery }) => (lottery.beacon.frozenAt = "2999-01-01T00:00:00Z"))).toContain(
    "was out before the freeze",
  );
  expect(failuresAfter(({ lottery }) => delete lottery.beacon)).toContain("gives no signature");
  expect(failuresAfter(({ runs }) => Object.assign(runs[0].snapshot.beacon, QUICKNET))).toContain(
    "does not match its hash",
  );
  expect(failuresAfter((copy) => delete copy.year)).toContain("the bundle leaves them out");
});

it("takes only the named round's signature when it is pasted, whatever the settings have become", async () => {
  const { roundId, beacon } = await frozenAndOut();
  applySettings({ ...settings(), beacon: { relays: [], chain: null } });
  await expect(pasteBeacon(ADMIN, roundId, { pasted: signatureOf(beacon.round - 1) })).rejects.toThrow(
    "not the network’s signature",
  );
  await pasteBeacon(ADMIN, roundId, {
    pasted: JSON.stringify({ randomness: "ab".repeat(32), signature: signatureOf(beacon.round) }),
  });
  await workQueue();
  expect([await stateOf(roundId), await findRoundJob(roundId, "draw")]).toEqual(["drawn", undefined]);
});

it("takes no typed value and no early signature, and can be cancelled until the beacon is out", async () => {
  const { roundId, beacon } = await freeze(60);
  await expect(startDraw(ADMIN, roundId, { publicValue: "6", again: "6" })).rejects.toThrow("no value can be typed");
  await expect(drawLottery(ADMIN, roundId, "6")).rejects.toThrow("no value can be typed");
  await expect(pasteBeacon(ADMIN, roundId, { pasted: signatureOf(beacon.round) })).rejects.toThrow("not out yet");
  const refusedBy = (statement) =>
    db()
      .execute(statement)
      .then(
        () => "",
        (error) => error.cause.message,
      );
  expect(
    await refusedBy(sql`insert into draws (round_id, public_value, seed) values (${roundId}, '6', '6')`),
  ).toContain("beacon");
  expect(await refusedBy(sql`update beacons set named = '{}'`)).toContain("permanent");
  expect(await refusedBy(sql`update rounds set by_beacon = false`)).toContain("permanent");
  await cancelRound(ADMIN, roundId, { reason: "The seats are wrong." }, true);
  expect([await stateOf(roundId), await findRoundJob(roundId, "draw"), relay.asked]).toEqual([
    "cancelled",
    undefined,
    0,
  ]);
});
