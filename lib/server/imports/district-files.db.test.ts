import { expect, test } from "vitest";
import { db } from "@/db/client";
import { priorityOverrides } from "@/db/schema";
import { homesOffStreets } from "@/lib/server/casework/off-streets";
import { getRound } from "@/lib/server/rounds/round";
import { loadStreets } from "@/lib/server/schools/round-streets";
import { openRound } from "@/lib/server/steps/open-round";
import { mapFile, sampleSchools } from "@/test/support/files";
import { apply, countsOf, importText, preview } from "@/test/support/imports";
import { oneRosterParts, zipOf } from "@/test/support/one-roster";
import { mile, RIVER_HOMES, RIVER_TOWN } from "@/test/support/plain-walks";
import { ADMIN, advance, child, school, seedRound } from "@/test/support/rounds";
import { useDatabase } from "@/test/support/use-database";
import { GUARDIANS_FROM_ROSTER } from "./roster-guardians";

useDatabase();

const ROSTER = zipOf(oneRosterParts("1.2"));
const newRound = async (policy = {}) => (await seedRound({ schools: sampleSchools, state: "draft", policy })).roundId;
const emails = async (roundId) =>
  (
    await db().execute(
      `select student_id || ' ' || email as line from guardians join applications using (child_id) where round_id = ${roundId} order by 1`,
    )
  ).map(({ line }) => line);

test.each([
  ["roster", "applications"],
  ["applications", "roster"],
])("a roster's guardians can sign in, with the %s first", async (...order) => {
  const roundId = await newRound();
  const files = { roster: ROSTER, applications: "student_id,grade,first_name,last_name,choice_1\n0101,K,Ana,Pena,007" };
  let last;
  for (const kind of order) last = await importText(roundId, kind, files[kind]);
  expect(countsOf(last)).toMatchObject({ [GUARDIANS_FROM_ROSTER]: 1 });
  expect(await emails(roundId)).toEqual(["0101 luis@example.org", "0101 rosa@example.org"]);
  expect(countsOf(await preview(roundId, "roster", ROSTER))).toEqual({ "Pupils who are the same": 2 });
});

test.each([
  ["Zed,Other,", []],
  [",,", []],
  ["Ana,Peña,own@example.org", ["0101 own@example.org"]],
])("but not for the child %s", async (details, expected) => {
  const roundId = await newRound();
  await importText(
    roundId,
    "applications",
    `student_id,grade,choice_1,first_name,last_name,guardian_email\n0101,K,007,${details}`,
  );
  await importText(roundId, "roster", ROSTER);
  expect(await emails(roundId)).toEqual(expected);
});

test("the preview of zones finds the homes in no area and in two, and forgets them once it is applied", async () => {
  const roundId = await newRound({ guarantees: { currentSchool: false, attendanceArea: true } });
  await importText(
    roundId,
    "applications",
    "student_id,grade,choice_1,latitude,longitude\nin,K,C1,41.47,-72.75\nhole,K,C1,41.51,-72.71\nboth,6,D4,41.49,-72.67",
  );
  const upload = await preview(roundId, "zones", mapFile("state-plane.shp.zip"));
  expect(upload.changes.slice(-2).map(({ examples }) => examples)).toEqual([["hole"], ["both"]]);
  expect(upload.map).toMatchObject({ inNone: [{ latitude: 41.51 }], inSeveral: [{ latitude: 41.49 }] });
  expect(await apply(upload)).toMatchObject({ status: "applied", map: null });
  expect(countsOf(await preview(roundId, "zones", mapFile("state-plane.shp.zip")))).toMatchObject({
    "Zones that are the same": 2,
  });
});

const RIVER_SCHOOLS = [school("A", 9, { location: mile(0, 0) })];
const riverChildren = () => Object.entries(RIVER_HOMES).map(([id, home]) => child(id, ["A"], { home }));

test("a round that walks by streets needs them to open, and freezes its tiers by them", async () => {
  const { roundId } = await seedRound({
    schools: RIVER_SCHOOLS,
    children: riverChildren(),
    state: "draft",
    policy: { walkBy: "streets" },
  });
  await expect(openRound(ADMIN, roundId)).rejects.toThrow("Import a street file");
  expect(countsOf(await importText(roundId, "streets", RIVER_TOWN))).toEqual({
    "Streets to walk along": 4,
    "Homes off the street map, for staff to check": 2,
  });
  expect(countsOf(await preview(roundId, "streets", RIVER_TOWN))).toMatchObject({ "Streets that are the same": 4 });
  await openRound(ADMIN, roundId);

  const waiting = async () => homesOffStreets(await getRound(roundId), RIVER_SCHOOLS);
  const [lane, field] = await waiting();
  expect([lane, field]).toMatchObject([
    { studentId: "lane", doubt: "cutOff" },
    { studentId: "field", doubt: "far" },
  ]);
  await db()
    .insert(priorityOverrides)
    .values({ applicationId: lane.id, schoolId: "A", criterion: "walk_zone", met: true, reason: "A path" });
  expect(await waiting()).toEqual([field]);

  await advance(roundId, "published");
  const [{ body }] = await db().execute(`select body from snapshots where round_id = ${roundId}`);
  const { policy, markets } = JSON.parse(body);
  expect(policy.walkBy).toBe("streets");
  expect(markets[0].students.filter(({ tiers }) => tiers.length > 0).map(({ id }) => id)).toEqual(["lane", "near"]);
});

test("new streets in an open round are an amendment", async () => {
  const { roundId } = await seedRound({
    schools: RIVER_SCHOOLS,
    children: riverChildren(),
    state: "draft",
    policy: { walkBy: "streets" },
  });
  await importText(roundId, "streets", RIVER_TOWN);
  await openRound(ADMIN, roundId);
  const bridged = RIVER_TOWN.replace("S1100", "S1400");
  await expect(importText(roundId, "streets", bridged)).rejects.toThrow();
  await importText(roundId, "streets", bridged, "The bridge has a footway now");
  const [{ changes }] = await db().execute(`select changes from amendments where round_id = ${roundId}`);
  expect(changes).toMatchObject([{ kind: "place", schoolId: "A" }]);
  expect((await loadStreets(db(), await getRound(roundId))).walks(RIVER_HOMES.across, [mile(0, 0)])[0]).toBeCloseTo(
    0.22,
  );
});

test("an old lottery is replayed with its differences, and can never be applied", async () => {
  const children = ["a", "b", "c"].map((id) => child(id, ["A"]));
  const { roundId } = await seedRound({ schools: [school("A", 1)], children, state: "draft" });
  const replay = await preview(roundId, "replay", "student_id,lottery_number,school_id\na,30,A\nb,4,\nc,100,");
  expect(countsOf(replay)).toEqual({
    Children: 3,
    Placed: 1,
    "The same result as before": 1,
    "Another result than before": 2,
  });
  expect(replay.problems.map(({ studentId, message }) => `${studentId} ${message.split(":")[0]}`)).toEqual([
    "a Differs, placed only before",
    "b Differs, placed only here",
  ]);
  await expect(apply(replay)).rejects.toThrow("draws its own lottery");
  expect((await preview(roundId, "replay", "student_id,lottery_number\na,1\nb,2")).problems).toMatchObject([
    { message: expect.stringContaining("Student c has no") },
  ]);
});
