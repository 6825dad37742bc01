import { eq } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { applications, rosterEntries, tickets } from "@/db/schema";
import { identityKey } from "@/lib/domain/platform/match-keys";
import { sha256 } from "@/lib/domain/platform/sha256";
import { advance, child, guardian, school, seedRound } from "@/test/support/rounds";
import { useDatabase } from "@/test/support/use-database";
import { viewSchools } from "../seats/shares";
import { correctDetails } from "./child-details";
import { answerInvitation, inviteGuardian, redeemLetterCode } from "./guardians";
import { getOwnChild, listOwnChildren } from "./own-child";
import { shareTicket } from "./shared-ticket";
import { claimSibling, listSiblingClaims } from "./siblings";
import { addChild } from "./start-application";
import { asGuardian } from "./with-child";
import { setWithdrawn } from "./withdraw";

useDatabase();

const schools = [school("A", 1, { campusId: "C" }), school("A6", 1, { campusId: "C", grade: "6" }), school("B", 1)];
const MIA = { firstName: "Mía", lastName: "Invented", birthDate: "2021-01-01", grade: "K", claimedSchool: "" };
const notFound = { name: "NotFound" };

const onRoster = (roundId, person, schoolId, returning = true) =>
  db()
    .insert(rosterEntries)
    .values({ roundId, studentId: person.firstName, identityKey: identityKey(person), schoolId, returning });

const tiers = async (parent, id) =>
  Object.fromEntries(
    (await viewSchools(await getOwnChild(parent, id))).choices.map(({ id, criteria }) => [id, criteria]),
  );

it("gives a child one application, and the same one back after a withdrawal", async () => {
  const { roundId } = await seedRound({ schools });
  const parent = await guardian("p@example.org");
  const tries = await Promise.allSettled([
    addChild(parent, roundId, MIA),
    addChild(parent, roundId, { ...MIA, firstName: "MIA" }),
  ]);
  expect(tries.map(({ reason }) => reason?.code).sort()).toEqual(["duplicateChild", undefined]);

  const [{ child: before }] = await listOwnChildren(parent);
  await setWithdrawn(asGuardian(parent, before.id), true);
  await expect(addChild(parent, roundId, MIA)).rejects.toThrow("duplicateChild");
  await setWithdrawn(asGuardian(parent, before.id), false);
  expect((await getOwnChild(parent, before.id)).child).toEqual(before);
});

it("confirms a sibling whom the roster shows staying on the campus, and no other", async () => {
  const { roundId, ids } = await seedRound({ schools, children: [child("Ana", [])] });
  const parent = await guardian("ana@example.org");
  const [staying, leaving] = ["Sam", "Lee"].map((firstName) => ({ ...MIA, firstName }));
  await onRoster(roundId, staying, "A6");
  await onRoster(roundId, leaving, "B", false);
  for (const claim of [
    { ...staying, firstName: "SAM", schoolId: "A6" },
    { ...staying, schoolId: "B" },
    { ...leaving, schoolId: "B" },
  ]) {
    await claimSibling(parent, ids.Ana, claim);
  }
  expect((await listSiblingClaims(await getOwnChild(parent, ids.Ana))).map(({ status }) => status)).toEqual([
    "confirmed",
    "waiting",
    "waiting",
  ]);
  expect(await tiers(parent, ids.Ana)).toEqual({ A: ["sibling"], B: [] });
});

it("never tells a family the current school of a child whom it only names", async () => {
  const { roundId } = await seedRound({
    schools,
    policy: { guarantees: { currentSchool: true, attendanceArea: false } },
  });
  await onRoster(roundId, MIA, "B");
  const parent = await guardian("p@example.org");
  const id = await addChild(parent, roundId, MIA);
  expect(await tiers(parent, id)).toEqual({ A: [], B: [] });
  await correctDetails(parent, id, { ...MIA, claimedSchool: "A" });
  expect(await tiers(parent, id)).toEqual({ A: [], B: [] });
  await correctDetails(parent, id, { ...MIA, claimedSchool: "B" });
  expect(await tiers(parent, id)).toEqual({ A: [], B: ["guaranteed"] });
});

it("lets a second guardian in only once they accept their own invitation", async () => {
  const { ids } = await seedRound({ schools, children: [child("Ana", [])] });
  const [parent, invited, stranger] = await Promise.all(
    ["ana", "two", "three"].map((name) => guardian(`${name}@example.org`)),
  );
  await inviteGuardian(parent, ids.Ana, { email: " Two@Example.org" }, "en");
  await expect(getOwnChild(invited, ids.Ana)).rejects.toMatchObject(notFound);
  await expect(answerInvitation(stranger, ids.Ana, true)).rejects.toMatchObject(notFound);
  await answerInvitation(invited, ids.Ana, true);
  expect((await getOwnChild(invited, ids.Ana)).child.studentId).toBe("Ana");
});

it("takes a letter's code once, and limits guessing", async () => {
  const { ids } = await seedRound({ schools, children: [child("Ana", [])] });
  await db()
    .update(applications)
    .set({ letterCodeHash: sha256("ABCD2345EFGH") });
  const [parent, stranger] = await Promise.all(["one", "two"].map((name) => guardian(`${name}@example.org`)));
  expect(await redeemLetterCode(parent, { code: "abcd-2345 efgh" })).toBe(ids.Ana);
  for (let tries = 0; tries < 10; tries++)
    await expect(redeemLetterCode(stranger, { code: "ABCD2345EFGH" })).rejects.toThrow("letterCode");
  await expect(redeemLetterCode(stranger, { code: "ABCD2345EFGH" })).rejects.toThrow("tooMany");
});

it("stands siblings who chose one ticket side by side, and leaves a withdrawn child out", async () => {
  const ours = (id, birthDate) => child(id, ["A"], { guardianEmail: "p@example.org", birthDate });
  const others = Array.from({ length: 30 }, (_, index) => child(`other${index}`, ["A"]));
  const { roundId, ids } = await seedRound({
    schools,
    children: [ours("One", "2021-01-01"), ours("Two", "2021-01-01"), ours("Out", "2020-01-01"), ...others],
  });
  const parent = await guardian("p@example.org");
  await expect(shareTicket(await guardian("other0@example.org"), ids.other0, true)).rejects.toThrow("notTwins");
  await shareTicket(parent, ids.One, true);
  await setWithdrawn(asGuardian(parent, ids.Out), true);
  await advance(roundId, "drawn");

  const [[one], [two], out] = await Promise.all(
    [ids.One, ids.Two, ids.Out].map((id) => db().select().from(tickets).where(eq(tickets.applicationId, id))),
  );
  expect([one.ticket, Math.abs(one.position - two.position), out]).toEqual([two.ticket, 1, []]);
  await expect(setWithdrawn(asGuardian(parent, ids.One), true)).rejects.toThrow("closed");
});
