import { db } from "@/db/client";
import { siblingClaims } from "@/db/schema";
import { COMMAND_LINE } from "@/lib/server/access/actor";
import { grantRole } from "@/lib/server/access/staff-roles";
import { findChild } from "@/lib/server/applications/application";
import { inviteGuardian } from "@/lib/server/applications/guardians";
import { saveAddress } from "@/lib/server/applications/home";
import { applicationValues, correctApplication } from "@/lib/server/applications/paper-applications";
import { claimSibling, dropSiblingClaim, settleClaim } from "@/lib/server/applications/siblings";
import { asGuardian } from "@/lib/server/applications/with-child";
import { setWithdrawn } from "@/lib/server/applications/withdraw";
import { markDistinct } from "@/lib/server/casework/duplicates";
import { uploadFile } from "@/lib/server/imports/uploads";
import { eraseYear } from "@/lib/server/records/erase";
import { getRound } from "@/lib/server/rounds/round";
import { acceptSeat, leaveYear } from "@/lib/server/seats/answer-seat";
import { seatsOfChild } from "@/lib/server/seats/child-seats";
import { enterLateList } from "@/lib/server/seats/late-lists";
import { addSeats, placeChild, saveOfferRules } from "@/lib/server/seats/manage-seats";
import { north } from "./district";
import { ADMIN, advance, child, closeYearOf, guardian, school, seedRound } from "./rounds";
import { applyLate, decline, forChild, offerRules, repair } from "./seats";

const SCHOOLS = [
  school("A", 2, { location: north(0), description: "A garden school.", website: "https://a.example" }),
  school("B", 2, { location: north(2), quotas: [["low", 1]] }),
  school("C", 2, { location: north(4) }),
  school("D", 3, { location: north(6) }),
];
const born = (day) => ({ birthDate: `2021-03-${day}` });
const first = (...ids) => ({ siblingSchools: ids, walkZoneSchools: ids });
const late = (firstName, day) => ({ firstName, lastName: "Invented", ...born(day), grade: "K", claimedSchool: "" });
/** Finished with an offer still open. */
async function finishedRound() {
  const { roundId, ids } = await seedRound({
    name: "Invented winter round",
    state: "published",
    secret: "winter",
    schools: SCHOOLS,
    children: [
      child("Ana", ["A"], { ...first("A"), ...born("01"), address: "1 Elm St", home: north(0.1) }),
      child("Ben", ["A"], { ...first("A"), ...born("02") }),
      child("Cam", ["A", "B"], { ...born("03"), type: "low" }),
    ],
  });
  await decline(ids.Ben);
  await closeYearOf(roundId);
}

/** Repaired before and after publishing. Ana has a second seat here, and so has Eve, once as a late applicant. */
async function publishedRound() {
  const { roundId, ids } = await seedRound({
    name: "Invented spring round",
    secret: "spring",
    policy: { mechanism: "ttc" },
    schools: SCHOOLS,
    children: [
      child("Ana", ["C"], { ...first("C"), ...born("01"), address: "1 Elm St", home: north(0.1) }),
      child("Dee", ["A", "B"], { ...first("A"), type: "low" }),
      child("Eve", ["A", "C"], { ...first("A"), ...born("05") }),
      child("Fay", ["A", "B"], { siblingSchools: ["B"], type: "low" }),
      child("Gus", ["B", "A", "C"], { type: "low", guardianEmail: null }),
      child("Hal", ["A"], { address: "9 Oak St", home: north(5) }),
      child("Ivy", ["A"]),
      child("Out", ["D"]),
    ],
  });
  await setWithdrawn(asGuardian(await guardian("out@example.org"), ids.Out), true);
  await saveOfferRules(ADMIN, roundId, offerRules({ nearestFallback: true, offerHours: "720" }));
  await advance(roundId, "matched");
  await repair(roundId, { kind: "ranking", studentId: "Ivy", ranking: ["A", "B"] });
  await advance(roundId, "published");
  await repair(roundId, { kind: "type", studentId: "Fay", type: "high" });
  await decline(ids.Dee);
  await addSeats(ADMIN, roundId, "K", "C", { seats: "1", type: "", reason: "A new room." });
  await placeChild(ADMIN, ids.Ivy, { schoolId: "C", reason: "Appeal upheld." });
  await leaveYear(forChild(ids.Fay));

  await applyLate(roundId, "Lou", ["A", "D"], born("09"));
  const eveAgain = await applyLate(roundId, "Eve", ["D"], { ...born("05"), email: "father@example.org" });
  await markDistinct(ADMIN, eveAgain, { reason: "Taken for another child." });
  await enterLateList({ applicationId: eveAgain });
  await acceptSeat(forChild(eveAgain), (await seatsOfChild(eveAgain)).offers[0].id);
}

/** With a rejected sibling, parts that people have settled, and an upload whose preview waits in the queue. */
async function openRound() {
  const { roundId, ids } = await seedRound({
    name: "Invented open round",
    closesAt: new Date("2090-03-01T05:00Z"),
    schools: SCHOOLS,
    children: [child("Kim", ["A", "B"], born("11")), child("Lee", ["B"], born("12"))],
  });
  const parent = await guardian("kim@example.org");
  await saveAddress(parent, ids.Kim, { address: "3 Elm St" });
  await inviteGuardian(parent, ids.Kim, { email: "aunt@example.org" }, "en");
  await claimSibling(parent, ids.Kim, { ...late("Sam", "13"), schoolId: "A" });
  const [claim] = await db().select().from(siblingClaims);
  await settleClaim(ADMIN, ids.Kim, claim.id, { status: "rejected", answer: "She is a cousin." });
  await dropSiblingClaim(parent, ids.Kim, claim.id);
  const shown = applicationValues(await findChild(ids.Lee));
  await correctApplication(ADMIN, ids.Lee, { ...shown, type: "low", reason: "Phoned." });
  const text = "student_id,grade,choice_1,choice_2,address,type\nKim,K,A,B,4 Oak St,high\nLee,K,B,,5 Oak St,high\n";
  await uploadFile(ADMIN, roundId, { kind: "applications", name: "file.csv", read: async () => Buffer.from(text) });
}

async function erasedRound() {
  const { roundId } = await seedRound({
    name: "Invented erased round",
    state: "published",
    schools: SCHOOLS,
    children: [child("Max", ["A"])],
  });
  await closeYearOf(roundId);
  await eraseYear(ADMIN, (await getRound(roundId)).yearId);
}

/** An invented district with something of everything that a database can hold. */
export async function seedStoredDistrict() {
  await grantRole(COMMAND_LINE, ADMIN.email, "admin");
  for (const seed of [finishedRound, publishedRound, openRound, erasedRound]) await seed();
}
