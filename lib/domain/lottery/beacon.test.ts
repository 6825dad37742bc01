import { bls12_381 } from "@noble/curves/bls12-381";
import { expect, it } from "vitest";
import { signatureOf, TEST_CHAIN } from "@/test/support/beacon";
import { beaconFrom, beaconTime, isQuicknet, QUICKNET } from "./beacon";
import { randomnessOf } from "./beacon-signature";

// Two rounds of drand's quicknet, from the tests of drand/drand-client.
const REAL = [
  [
    123,
    "b75c69d0b72a5d906e854e808ba7e2accb1542ac355ae486d591aa9d43765482e26cd02df835d3546d23c4b13e0dfc92",
    "fb8f7bc29bf24db51871ec8c79f3a1e4bd0557bc0dfcee9ed1d924e69d1c60dc",
  ],
  [
    1000,
    "b44679b9a59af2ec876b1a6b1ad52ea9b1615fc3982b19576350f93447cb1125e342b73a8dd2bacbe47e4b6b63ed5e39",
    "fe290beca10872ef2fb164d2aa4442de4566183ec51c56ff3cd603d930e54fdd",
  ],
];

it.each(REAL)("verifies the real round %i, and refuses it with anything changed", (round, signature, randomness) => {
  const beacon = { ...QUICKNET, round };
  expect(randomnessOf(beacon, signature)).toBe(randomness);
  expect(randomnessOf({ ...beacon, round: round + 1 }, signature)).toBeNull();
  expect(randomnessOf({ ...beacon, publicKey: TEST_CHAIN.publicKey }, signature)).toBeNull();
  const sameButUncompressed = bls12_381.shortSignatures.Signature.fromHex(signature).toHex(false);
  const others = [
    `${signature.slice(0, -1)}0`,
    signature.toUpperCase(),
    sameButUncompressed,
    signatureOf(round),
    "c0".padEnd(96, "0"),
    "",
  ];
  expect(others.map((other) => randomnessOf(beacon, other))).toEqual(others.map(() => null));
});

it("names the first round that is not out before a moment", () => {
  const at = (seconds) => beaconFrom(QUICKNET, new Date(1000 * (1692803367 + seconds))).round;
  expect([0, 0.001, 3, 3.5].map(at)).toEqual([1, 2, 2, 3]);
  expect(beaconTime({ ...QUICKNET, round: 1000 }).getTime()).toBe(1000 * (1692803367 + 2997));
});

it.each(Object.keys(QUICKNET))("takes a network with another %s for another network", (key) => {
  expect([isQuicknet(QUICKNET), isQuicknet({ ...QUICKNET, [key]: TEST_CHAIN[key] })]).toEqual([true, false]);
});
