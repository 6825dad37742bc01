import { expect, it } from "vitest";
import { db } from "@/db/client";
import { siblingClaims } from "@/db/schema";
import { north } from "@/test/support/district";
import { countsOf, importText } from "@/test/support/imports";
import { ADMIN, child, guardian, school, seedRound } from "@/test/support/rounds";
import { useDatabase } from "@/test/support/use-database";
import { findChild } from "../applications/application";
import { inviteGuardian, listInvitations } from "../applications/guardians";
import { saveAddress } from "../applications/home";
import { applicationValues, correctApplication } from "../applications/paper-applications";
import { saveRanking } from "../applications/ranking";
import { claimSibling, dropSiblingClaim, settleClaim } from "../applications/siblings";
import { addChild } from "../applications/start-application";
import { exportApplicants } from "../casework/export-applicants";
import { checkReadiness } from "../casework/readiness";
import { exportChildRecord } from "../records/child-record";
import { getRound } from "../rounds/round";

useDatabase();

const seed = (more) => seedRound({ schools: [school("A", 2), school("B", 2)], children: [child("a", ["A"])], ...more });
const KIM = { firstName: "Kim", lastName: "Lee", birthDate: "2015-01-02" };
const roster = (returning) =>
  `student_id,first_name,last_name,birth_date,school_id,grade,returning\n1,Kim,Lee,2015-01-02,A,3,${returning}`;
const claims = () => db().select().from(siblingClaims);

it("takes back a sibling that only a wrong roster confirmed, but not one that staff did", async () => {
  const { roundId, ids } = await seed();
  await importText(roundId, "roster", roster("yes"));
  await claimSibling(await guardian("a@example.org"), ids.a, { ...KIM, schoolId: "A" });
  await importText(roundId, "roster", roster("no"));
  const [claim] = await claims();
  expect(claim.status).toBe("waiting");
  await settleClaim(ADMIN, ids.a, claim.id, { status: "confirmed", answer: "" });
  await importText(roundId, "roster", roster("no").replace("Kim", "Sam"));
  expect(await claims()).toMatchObject([{ status: "confirmed" }]);
});

it("leaves a rejected sibling to staff when the family claims her again", async () => {
  const { roundId, ids } = await seed();
  const parent = await guardian("a@example.org");
  await importText(roundId, "roster", roster("yes"));
  await claimSibling(parent, ids.a, { ...KIM, schoolId: "A" });
  const [{ id }] = await claims();
  await settleClaim(ADMIN, ids.a, id, { status: "rejected", answer: "She is a cousin." });
  await dropSiblingClaim(parent, ids.a, id);
  await claimSibling(parent, ids.a, { ...KIM, schoolId: "A" });
  await importText(roundId, "roster", `${roster("yes")}\n2,Sam,Lee,2014-01-02,A,4,yes`);
  expect(await claims()).toMatchObject([{ status: "waiting" }]);
});

it("moves the homes that a wrong address point placed, and no other", async () => {
  const own = { address: "1 Elm St, Testville", home: north(1) };
  const { roundId, ids } = await seed({ children: [child("a", ["A"]), child("b", ["A"]), child("own", ["A"], own)] });
  const points = (...latitudes) =>
    [
      "address,latitude,longitude",
      ...latitudes.map((latitude, place) => `${place + 1} Elm St Testville,${latitude},-71`),
    ].join("\n");
  await importText(roundId, "addresses", points(42.1, 42.1));
  await saveAddress(await guardian("a@example.org"), ids.a, { address: "1 Elm Street" });
  await saveAddress(await guardian("b@example.org"), ids.b, { address: "2 Elm St, Testville" });
  expect(countsOf(await importText(roundId, "addresses", points(42.2, 42.3)))).toMatchObject({
    "Homes that move with their address": 2,
  });
  const children = await Promise.all(Object.values(ids).map((id) => findChild(id)));
  expect(children.map(({ latitude }) => latitude)).toEqual([42.2, 42.3, own.home.latitude]);
});

it("ends the invitations of a guardian email that a later file corrects", async () => {
  const { roundId, ids } = await seed();
  await inviteGuardian(await guardian("a@example.org"), ids.a, { email: "friend@example.org" }, "en");
  await importText(roundId, "applications", "student_id,grade,choice_1,guardian_email\na,K,A,right@example.org");
  expect(await listInvitations(await guardian("friend@example.org"))).toEqual([]);
});

it("spares only the parts that staff corrected", async () => {
  const { roundId, ids } = await seed();
  const corrections = { firstName: "Ada", siblingSchools: ["B", ""], reason: "Phoned" };
  await correctApplication(ADMIN, ids.a, { ...applicationValues(await findChild(ids.a)), ...corrections });
  await importText(
    roundId,
    "applications",
    "student_id,grade,choice_1,first_name,type,sibling_schools\na,K,A,Aida,low,A",
  );
  expect(await findChild(ids.a)).toMatchObject({ firstName: "Ada", siblingSchools: ["B"], type: "low" });
});

it("flags what a family is never asked, and takes it from the downloaded applicants", async () => {
  const policy = { residentsFirst: true, guarantees: { currentSchool: true, attendanceArea: false } };
  const { roundId } = await seed({ policy, children: [child("a", ["B", "A"], { type: "low", facts: ["resident"] })] });
  const [round, parent] = [await getRound(roundId), await guardian("kim@example.org")];
  await importText(roundId, "roster", roster("yes"));
  const id = await addChild(parent, roundId, { ...KIM, grade: "K", claimedSchool: "B" });
  await saveAddress(parent, id, { address: "9 Oak St" });
  await saveRanking(parent, id, { ranking: ["A"], version: 0 });
  expect((await checkReadiness(ADMIN, round)).children).toMatchObject({ untyped: 1, noFacts: 1, offRoster: 1 });
  expect((await exportChildRecord(ADMIN, id)).roster_entries).toEqual([]);

  const filledIn = (await exportApplicants(ADMIN, round)).replace("9 Oak St,,,A", "9 Oak St,high,yes,A");
  expect(countsOf(await importText(roundId, "applications", filledIn))).toEqual({
    "Changed applications": 1,
    "Applications that are the same": 1,
  });
  expect(await findChild(id)).toMatchObject({ type: "high", facts: ["resident"], submittedRanking: null });
  expect((await checkReadiness(ADMIN, round)).children).toMatchObject({ untyped: 0, noFacts: 0 });
});
