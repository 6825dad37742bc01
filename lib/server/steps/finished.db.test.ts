import { expect, it } from "vitest";
import { tableDigests } from "@/test/support/digests";
import { ADMIN, advance, child, closeYearOf, guardian, school, seedRound } from "@/test/support/rounds";
import { previewRepair } from "@/test/support/seats";
import { useDatabase } from "@/test/support/use-database";
import { addGuardian, issueLetter, removeGuardian } from "../applications/child-access";
import {
  answerInvitation,
  cancelInvitation,
  inviteGuardian,
  listInvitations,
  redeemLetterCode,
} from "../applications/guardians";
import { getOwnChild } from "../applications/own-child";
import { answerReview, listReviewRequests, requestReview } from "../applications/reviews";
import { confirmRepair, discardRepair } from "../repairs/repairs";
import { resultLetters } from "../seats/result-letters";

useDatabase();

it("lets nothing change once a round is finished, except that a guardian can be removed", async () => {
  const { roundId, ids } = await seedRound({ schools: [school("A", 1)], children: [child("Ana", ["A"])] });
  const [parent, aunt] = [await guardian("ana@example.org"), await guardian("aunt@example.org")];
  await requestReview(parent, ids.Ana, "A", { message: "We live next door." });
  const [review] = await listReviewRequests(await getOwnChild(parent, ids.Ana));
  await advance(roundId, "published");
  await inviteGuardian(parent, ids.Ana, { email: aunt.email }, "en");
  const { code } = await issueLetter(ADMIN, ids.Ana, { locale: "en" });
  expect(await listInvitations(aunt)).toHaveLength(1);
  const repair = await previewRepair(roundId, { kind: "seats", schoolId: "A", grade: "K", seats: 2 });
  await closeYearOf(roundId);

  const before = await tableDigests(["rate_limits"]);
  for (const change of [
    () => addGuardian(ADMIN, ids.Ana, { email: "uncle@example.org" }),
    () => issueLetter(ADMIN, ids.Ana, { locale: "en" }),
    () => answerReview(ADMIN, ids.Ana, review.id, { answer: "You do." }),
    () => inviteGuardian(parent, ids.Ana, { email: "uncle@example.org" }, "en"),
    () => cancelInvitation(parent, ids.Ana, aunt.email),
    () => answerInvitation(aunt, ids.Ana, true),
    () => redeemLetterCode(aunt, { code }),
  ]) {
    await expect(change(), String(change)).rejects.toMatchObject({ code: "finished" });
  }
  for (const change of [confirmRepair, discardRepair])
    await expect(change(ADMIN, repair.id)).rejects.toThrow("finished");
  expect(await tableDigests(["rate_limits"])).toEqual(before);
  expect(await listInvitations(aunt)).toEqual([]);
  expect((await resultLetters(ADMIN, { roundId }, ids.Ana)).letters).toMatchObject([{ held: { schoolId: "A" } }]);
  await removeGuardian(ADMIN, ids.Ana, parent.email);
  await expect(getOwnChild(parent, ids.Ana)).rejects.toMatchObject({ name: "NotFound" });
});
