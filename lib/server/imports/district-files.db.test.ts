import { expect, test } from "vitest";
import { db } from "@/db/client";
import { mapFile, sampleSchools } from "@/test/support/files";
import { apply, countsOf, importText, preview } from "@/test/support/imports";
import { oneRosterParts, zipOf } from "@/test/support/one-roster";
import { seedRound } from "@/test/support/rounds";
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
