import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { proofs, reviewRequests, schoolPhotos, seats, siblingClaims } from "@/db/schema";
import { COMMAND_LINE } from "@/lib/server/access/actor";
import { grantRole } from "@/lib/server/access/staff-roles";
import { inviteGuardian } from "@/lib/server/applications/guardians";
import { addProof } from "@/lib/server/applications/proofs";
import { requestReview } from "@/lib/server/applications/reviews";
import { claimSibling } from "@/lib/server/applications/siblings";
import { addPhoto } from "@/lib/server/schools/photos";
import { north } from "@/test/support/district";
import { preview } from "@/test/support/imports";
import { pdfSaying, photoWithLocation, RESIDENCE } from "@/test/support/questions";
import { child, guardian, school, seedRound } from "@/test/support/rounds";

export const EMAILS = {
  guardian: "quarrender@example.org",
  otherGuardian: "neighbour@example.org",
  school: "school-a@example.org",
  otherSchool: "school-b@example.org",
  staff: "staff@example.org",
  auditor: "auditor@example.org",
  admin: "admin@example.org",
};

export const PLANTED = {
  studentId: "ZQ-4471",
  firstName: "Zelphine",
  lastName: "Quarrender",
  birthDate: "2021-07-19",
  address: "17 Hollyhock Mews",
  home: { latitude: 42.0017351, longitude: -71.0004219 },
  guardianEmail: EMAILS.guardian,
};
export const DETAILS = /ZQ-4471|Zelphine|Quarrender|2021-07-19|Hollyhock|42\.0017351|71\.0004219/i;

/** The planted child has a twin, and a friend whose guardian can invite hers. */
async function roundAt(state) {
  const { roundId, yearId, ids } = await seedRound({
    state,
    policy: { questions: [RESIDENCE] },
    schools: [school("A", 5, { location: north(0), scored: state === "open" }), school("B", 5, { location: north(2) })],
    children: [
      child(PLANTED.studentId, ["A", "B"], PLANTED),
      child("Twin", ["A"], { birthDate: PLANTED.birthDate, guardianEmail: EMAILS.guardian }),
      child("Neighbour", ["A"]),
      child("Friend", ["B"]),
    ],
  });
  return { round: roundId, year: yearId, child: ids[PLANTED.studentId], friend: ids.Friend };
}

function formWith(name, content) {
  const form = new FormData();
  form.append(name, new Blob([content]), `${name}.csv`);
  form.append("caption", "The hall");
  return form;
}

/** Nothing is published yet. */
export async function setScene() {
  for (const role of ["admin", "staff", "auditor"]) await grantRole(COMMAND_LINE, EMAILS[role], role);
  const [matched, open] = [await roundAt("matched"), await roundAt("open")];
  await grantRole(COMMAND_LINE, EMAILS.school, "school", "A");
  await grantRole(COMMAND_LINE, EMAILS.otherSchool, "school", "B");
  const parent = await guardian(EMAILS.guardian);
  const sibling = { firstName: "Older", lastName: PLANTED.lastName, birthDate: "2015-01-01", schoolId: "A" };
  await claimSibling(parent, open.child, sibling);
  await requestReview(parent, open.child, "A", { message: `We live at ${PLANTED.address}.` });
  await addProof(parent, open.child, RESIDENCE.id, async () => pdfSaying(PLANTED.address));
  await addPhoto(COMMAND_LINE, "A", async () => ({ bytes: await photoWithLocation(), caption: "The yard" }));
  const [[proof], [photo]] = [await db().select().from(proofs), await db().select().from(schoolPhotos)];
  const upload = await preview(open.round, "applications", `student_id,grade,choice_1\n${PLANTED.studentId},K,Z\n`);
  const forms = {
    scores: formWith("scores", "student_id,school_id,score\nTwin,A,1\n"),
    photo: formWith("photo", await photoWithLocation()),
    proof: formWith("proof", pdfSaying("A lease")),
    past: formWith("applications", "student_id,grade,choice_1\n1,K,B\n"),
  };
  const [[claim], [review]] = [await db().select().from(siblingClaims), await db().select().from(reviewRequests)];
  return {
    matched,
    open: { ...open, claim: claim.id, review: review.id, upload: upload.id, proof: proof.id, photo: photo.id, forms },
  };
}

/** Adds all that sends mail: a published round, and an invitation to the planted child's guardian. */
export async function completeScene(scene) {
  await inviteGuardian(await guardian("friend@example.org"), scene.open.friend, { email: EMAILS.guardian }, "en");
  const published = await roundAt("published");
  const [seat] = await db().select().from(seats).where(eq(seats.applicationId, published.child));
  return { ...scene, published: { ...published, seat: seat.id } };
}
