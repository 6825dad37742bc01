import sharp from "sharp";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { answers, proofs } from "@/db/schema";
import { PROOFS_PER_QUESTION } from "@/lib/domain/applications/proof-limits";
import { DEFAULT_POLICY } from "@/lib/domain/rounds/policy";
import { policyValues } from "@/lib/domain/rounds/policy-form";
import { parsePolicy } from "@/lib/domain/rounds/policy-schema";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { queueCounts } from "@/lib/server/casework/queue-counts";
import { eraseYear } from "@/lib/server/records/erase";
import { getRound } from "@/lib/server/rounds/round";
import { saveOfferRules } from "@/lib/server/seats/manage-seats";
import { viewSchoolDesk } from "@/lib/server/seats/school-desk";
import { amendPolicy } from "@/lib/server/steps/amend-policy";
import { photoWithLocation, question, RESIDENCE } from "@/test/support/questions";
import { ADMIN, advance, child, closeYearOf, guardian, school, seedRound } from "@/test/support/rounds";
import { bundleOf, offerRules } from "@/test/support/seats";
import { useDatabase } from "@/test/support/use-database";
import { decideAnswer, listAnswers, saveAnswers } from "./answers";
import { beginApplication } from "./begin-application";
import { answerInvitation, inviteGuardian } from "./guardians";
import { markHelped, saveAddress } from "./home";
import { loadApplicants } from "./load-applicants";
import { getOwnChild } from "./own-child";
import { addProof, readProof } from "./proofs";

useDatabase();

const INCOME = question("income", {
  kind: "choice",
  check: "staff",
  feeds: "type",
  options: ["low", "high"].map((type) => ({ text: { en: type }, gives: type })),
});
const SPANISH = question("spanish", { feeds: "fact", gives: "spanish" });
const policy = {
  residentsFirst: true,
  facts: [{ id: "spanish", label: "Spanish", schools: null }],
  questions: [RESIDENCE, INCOME, SPANISH],
};
const ANSWERS = { here: "yes", income: "low", spanish: "yes" };
const ana = {
  firstName: "Ana",
  lastName: "Invented",
  birthDate: "2021-01-01",
  grade: "K",
  claimedSchool: "",
  address: "1 Elm St",
  situation: "",
  hasSibling: "no",
  sharesTicket: false,
  answers: ANSWERS,
};

async function apply(more) {
  const { roundId, yearId } = await seedRound({
    policy,
    schools: [
      school("A", 2, {
        quotas: [
          ["low", 1],
          ["high", 1],
        ],
      }),
    ],
    children: [child("Ben", ["A"], { type: "high" })],
  });
  const parent = await guardian("parent@example.org");
  const {
    child: { id },
  } = await beginApplication(parent, roundId, { ...ana, ...more }, undefined, ["A", "Gone"]);
  const asked = async (questionId) =>
    (await listAnswers(await getOwnChild(parent, id))).find((each) => each.question.id === questionId);
  return {
    ...{ roundId, yearId, parent, id, asked },
    counted: async () =>
      (({ facts, type }) => [facts.sort(), type])((await loadApplicants(db(), await getRound(roundId), id))[0]),
    decide: async (questionId, status) =>
      decideAnswer(ADMIN, id, (await asked(questionId)).answer.version, { status, note: "A note." }),
  };
}

it("counts an answer only once it has had the check that its question asks for", async () => {
  const { roundId, parent, id, counted, decide, asked } = await apply();
  expect(await counted()).toEqual([["spanish"], null]);
  expect((await queueCounts(ADMIN, roundId)).answers, "the proof has not come").toBe(1);
  for (const questionId of ["here", "income"]) await decide(questionId, "confirmed");
  expect(await counted()).toEqual([["resident", "spanish"], "low"]);

  const seen = (await asked("income")).answer.version;
  await saveAnswers(parent, id, { answers: { ...ANSWERS, income: "high" } });
  await expect(decideAnswer(ADMIN, id, seen, { status: "confirmed", note: "" })).rejects.toThrow("has just changed");
  await saveAddress(parent, id, { address: "2 Oak St" });
  await decide("spanish", "returned");
  expect(await counted(), "after a new answer, a move and a return").toEqual([[], null]);
});

it("does not freeze while a missing type could help, even where no type is a type", async () => {
  const { roundId, decide } = await apply();
  await saveOfferRules(ADMIN, roundId, offerRules({ untypedFits: true }));
  await expect(advance(roundId, "frozen")).rejects.toThrow("Decide their answers under Queues");
  await decide("income", "confirmed");
  await advance(roundId, "published");
  expect(checkBundle(await bundleOf(roundId))).toEqual([]);
});

it("forgets the answers to a question whose meaning an amendment changes, and no others", async () => {
  const { roundId, counted, decide } = await apply();
  for (const questionId of ["here", "income"]) await decide(questionId, "confirmed");
  const questions = [
    { ...RESIDENCE, text: { ...RESIDENCE.text, ar: "؟" } },
    { ...INCOME, text: { en: "Something else?" } },
    SPANISH,
  ];
  await amendPolicy(
    ADMIN,
    roundId,
    { ...policyValues({ ...DEFAULT_POLICY, ...policy, questions }), reason: "It was unclear." },
    true,
  );
  expect(await counted()).toEqual([["resident", "spanish"], null]);
});

it.each([
  [{ ...INCOME, options: [INCOME.options[0], { text: { en: "Rather not say" } }] }, "a type for every answer"],
  [{ ...SPANISH, gives: "unknown" }, "must name one of these facts"],
  [{ ...SPANISH, kind: "text" }, "any text at all would count"],
])("refuses the question %j", (bad, cause) => {
  expect(() => parsePolicy({ ...policy, questions: [bad] })).toThrow(cause);
});

it("keeps a proof by its content, without its location, for the household and the office, until it is erased", async () => {
  const { roundId, yearId, parent, id, asked, decide } = await apply();
  const send = (bytes) => addProof(parent, id, "here", async () => bytes);
  const photo = await photoWithLocation();
  expect((await sharp(photo).metadata()).exif).toBeDefined();
  for (const bad of ["<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>", "%PDF-1.4 cut short", ""])
    await expect(send(Buffer.from(bad))).rejects.toThrow("proofKind");
  for (let count = 0; count < PROOFS_PER_QUESTION; count++) await send(photo);
  await expect(send(photo)).rejects.toThrow("tooManyProofs");

  const [{ id: proofId }] = (await asked("here")).proofs;
  const { exif, width, height } = await sharp((await readProof(parent, id, proofId)).content).metadata();
  expect([exif, width, height], "upright, and with no data").toEqual([undefined, 40, 60]);
  const apart = await guardian("apart@example.org");
  await inviteGuardian(parent, id, { email: apart.email, apart: true }, "en");
  await answerInvitation(apart, id, true);
  for (const reader of [apart, await guardian("ben@example.org"), { ...ADMIN, role: "school", schoolIds: ["A"] }])
    await expect(readProof(reader, id, proofId)).rejects.toMatchObject({ name: "NotFound" });
  await expect(saveAddress(apart, id, { address: "9 Other St" })).rejects.toThrow("livesApart");

  await decide("income", "confirmed");
  await advance(roundId, "published");
  await closeYearOf(roundId);
  await eraseYear(ADMIN, yearId);
  expect([await db().$count(proofs), await db().$count(answers)]).toEqual([0, 0]);
});

it("takes a family with no address and no proof, and tells no school of it", async () => {
  const { roundId, yearId, id, decide } = await apply({ address: "", situation: "no_fixed_address" });
  expect(await queueCounts(ADMIN, roundId)).toMatchObject({ situations: 1, answers: 2 });
  await decide("income", "confirmed");
  await advance(roundId, "published");
  const desk = await viewSchoolDesk(ADMIN, "A", yearId);
  expect(desk.coming.map(({ firstName }) => firstName)).toContain("Ana");
  expect(JSON.stringify([desk, await bundleOf(roundId)])).not.toContain("no_fixed_address");
  await markHelped(ADMIN, id);
  expect((await queueCounts(ADMIN, roundId)).situations).toBe(0);
});
