import { expect, test } from "vitest";
import { applicant, north, policy, school, square } from "@/test/support/district";
import { placeAtNearest } from "../results/nearest-fallback";
import { runRound } from "../results/run-round";
import { buildSnapshot } from "./snapshot";
import { sha256 } from "../platform/sha256";
import { orderedJson, snapshotPieces, hashOfSnapshot } from "./snapshot-text";

const market = (schools, applicants, rules = {}) => buildSnapshot(schools, applicants, policy(rules)).markets[0];

test("a guaranteed school that the family left out becomes its last choice, the current one first", () => {
  const schools = [school("a", { attendanceArea: square(-71.05, 41.95, 0.1) }), school("b"), school("c")];
  const children = [
    applicant("1", { ranking: ["b"], currentSchool: "c", home: north(0) }),
    applicant("2", { ranking: ["c", "b"], currentSchool: "c" }),
  ];
  const { students } = market(schools, children, { guarantees: { currentSchool: true, attendanceArea: true } });
  expect(students).toEqual([
    {
      id: "1",
      ranking: ["b", "c", "a"],
      added: 2,
      guaranteed: ["c", "a"],
      baseTier: 5,
      tiers: [{ tier: 1, schools: ["a", "c"] }],
    },
    { id: "2", ranking: ["c", "b"], guaranteed: ["c"], baseTier: 5, tiers: [{ tier: 1, schools: ["c"] }] },
  ]);
});

test("a band of 15 points around a 60/40 mix caps 100 seats at 75 and 55", () => {
  const schools = [
    school("a", {}, { seats: 100 }),
    school("b", {}, { seats: 1 }),
    school("c", {}, { quotas: [["y", 2]] }),
  ];
  const children = [..."xxxyy", null].map((type, place) => applicant(String(place), { type }));
  for (const mix of [
    null,
    [
      ["y", 40],
      ["x", 60],
    ],
  ]) {
    const caps = market(schools, children, { quotaBand: { points: 15, mix } }).schools.map(({ quotas }) =>
      Object.fromEntries(quotas),
    );
    expect(caps).toEqual([{ x: 75, y: 55 }, { x: 1, y: 1 }, { y: 2 }]);
  }
});

test("reserves round down, and each child's groups say where she is in them", () => {
  const reserves = [
    { group: "walk_zone", percent: 55, schools: ["a"] },
    { group: "resident", percent: 20, schools: null },
  ];
  const children = [
    applicant("1", { walkZoneSchools: ["a", "b"], facts: ["resident"] }),
    applicant("2", { facts: ["resident"], overrides: [{ schoolId: "a", criterion: "resident", met: false }] }),
    applicant("3", { walkZoneSchools: ["b"] }),
  ];
  const { schools, students } = market([school("a"), school("b")], children, { reserves });
  expect(schools[0].reserves).toEqual([
    { group: "walk_zone", seats: 5 },
    { group: "resident", seats: 2 },
  ]);
  expect(students.map(({ groups }) => groups)).toEqual([
    [{ group: "walk_zone", schools: ["a"] }, { group: "resident" }],
    [{ group: "resident", schools: ["b"] }],
    undefined,
  ]);
});

test("twins share the ticket of the smaller id", () => {
  const children = [
    ["9", "t"],
    ["10", "t"],
    ["8", "alone"],
  ].map(([id, ticketGroup]) => applicant(id, { ticketGroup }));
  expect(market([school("a")], children).students.map(({ id, ticketId }) => [id, ticketId])).toEqual([
    ["10", "10"],
    ["8", undefined],
    ["9", "10"],
  ]);
});

test("inputs that contradict each other are refused", () => {
  expect(() => market([school("a")], [applicant("1"), applicant("1")])).toThrow("two applications");
  expect(() => market([school("a")], [applicant("1", { ranking: ["b"] })])).toThrow("ranks school b");
  const reserves = [{ group: "sibling", percent: 10, schools: null }];
  expect(() => market([school("a", {}, { quotas: [["x", 1]] })], [], { reserves })).toThrow("one or the other");
});

test("the text is the same in any order of input or of keys, and reads back", () => {
  const schools = [school("__proto__", { location: north(0) }), school("b"), school("c", {}, { grade: "1" })];
  const children = [
    applicant("constructor", { ranking: ["b", "__proto__"], home: north(0.5), type: "__proto__" }),
    applicant("2", { siblingSchools: ["b", "__proto__"], type: "x" }),
  ];
  const rules = policy({ quotaBand: { points: 5, mix: null } });
  const snapshot = buildSnapshot(schools, children, rules);
  const reordered = Object.fromEntries(Object.entries(rules).reverse());
  expect(orderedJson(buildSnapshot(schools.toReversed(), children.toReversed(), reordered))).toBe(
    orderedJson(snapshot),
  );
  expect(JSON.parse(orderedJson(snapshot))).toEqual(snapshot);
});

test.each([0, 1, 250, 251, 700])("the pieces of a snapshot of %i children are its text, and give its hash", (count) => {
  const children = Array.from({ length: count }, (_, id) => applicant(`é${id}`, { ranking: ["a"] }));
  const plain = buildSnapshot([school("a"), school("c", {}, { grade: "1" })], children, policy());
  const beacon = { round: 7, hash: "h", publicKey: "k", genesis: 1, period: 3 };
  for (const snapshot of [plain, { ...plain, beacon }, { ...plain, markets: [] }]) {
    expect([...snapshotPieces(snapshot)].join("")).toBe(orderedJson(snapshot));
    expect(hashOfSnapshot(snapshot)).toBe(sha256(orderedJson(snapshot)));
  }
});

test("the fallback gives the nearest seat that a child fits, in lottery order", () => {
  const schools = [
    school("capped", { location: north(0) }, { quotas: [["x", 0]] }),
    school("full", { location: north(2) }, { seats: 1 }),
    school("near", { location: north(3) }, { seats: 1 }),
    school("far", { location: north(4) }, { seats: 1 }),
  ];
  const unranked = ["1", "2", "3"].map((id) => applicant(id, { home: north(0), type: "x" }));
  const children = [...unranked, applicant("ranked", { ranking: ["full"] }), applicant("no home")];
  const snapshot = buildSnapshot(schools, children, policy());
  const placements = placeAtNearest(snapshot, runRound(snapshot, "seed").placements, schools, children);
  const seat = ({ schoolId, choice, tier }) => [schoolId, choice, tier];
  expect(
    placements
      .slice(0, 3)
      .sort((a, b) => a.position - b.position)
      .map(seat),
  ).toEqual([
    ["near", null, 4],
    ["far", null, 4],
    [null, null, null],
  ]);
  expect(placements.slice(3).map(seat)).toEqual([
    [null, null, null],
    ["full", 1, 4],
  ]);
});
