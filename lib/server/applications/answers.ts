import "server-only";
import { randomUUID } from "node:crypto";
import { and, eq, inArray, notInArray, type SQL } from "drizzle-orm";
import { amongIds } from "@/db/bulk";
import { db, type Transaction } from "@/db/client";
import { answers, applications, proofs } from "@/db/schema";
import { answersForm, type AnswerValues, withAnswersTo } from "@/lib/domain/applications/family-forms";
import { decisionForm, type DecisionValues } from "@/lib/domain/applications/office-forms";
import { InputError } from "@/lib/domain/platform/input-error";
import type { Policy } from "@/lib/domain/rounds/policy";
import { earned, givesFact, type Question } from "@/lib/domain/rounds/questions";
import type { Actor } from "@/lib/server/access/actor";
import { noticeGuardians } from "@/lib/server/notices/enqueue-notices";
import { asUuid, Refusal } from "@/lib/server/platform/errors";
import type { Round } from "@/lib/server/rounds/round";
import { isInBook } from "./application";
import type { OwnChild } from "./own-child";
import { asGuardian, asStaff, atHome, type Case, whileEditable, withChild } from "./with-child";

export type StoredAnswer = typeof answers.$inferSelect;

const answerOf = (applicationId: string, questionId: string): SQL | undefined =>
  and(eq(answers.applicationId, applicationId), eq(answers.questionId, questionId));

/** Puts an answer before staff again. */
export async function reopenAnswer(tx: Transaction, held: Case, questionId: string): Promise<void> {
  await tx
    .update(answers)
    .set({ status: "waiting", note: null, version: randomUUID() })
    .where(answerOf(held.child.id, questionId));
  await followType(tx, held);
}

/** Facts are read from the answers when needed. The type is stored, as seats and lists go by it. */
async function followType(tx: Transaction, { child, round, edit }: Case): Promise<void> {
  const question = round.policy.questions?.find(({ feeds }) => feeds === "type");
  const [answer] = question ? await tx.select().from(answers).where(answerOf(child.id, question.id)) : [];
  if (!answer || (child.type !== null && !answer.gaveType)) return;
  const type = earned([question!], [answer], "type")[0] ?? null;
  if (type === child.type) return;
  // Without a type her seat would count against no quota.
  if (type === null && (await isInBook(tx, child))) return;
  await edit({ type: { type } });
  await tx
    .update(answers)
    .set({ gaveType: type !== null })
    .where(answerOf(child.id, answer.questionId));
}

export function saveAnswers(actor: Actor, applicationId: string, values: AnswerValues): Promise<void> {
  return withChild(asGuardian(actor, applicationId), atHome(whileEditable), async (tx, held) => {
    const { child, round, record } = held;
    const { questions = [] } = round.policy;
    const given = withAnswersTo(answersForm, questions).parse(values).answers;
    const stored = await tx.select().from(answers).where(eq(answers.applicationId, child.id));
    for (const { id: questionId, feeds } of questions) {
      const [value, before] = [given[questionId] ?? "", stored.find((each) => each.questionId === questionId)];
      if (value === before?.value) continue;
      if (before && feeds === "type" && (await isInBook(tx, child)))
        throw new Refusal("answerFixed", `answers.${questionId}`);
      const fresh = { value, status: "waiting", note: null, version: randomUUID() } as const;
      await tx
        .insert(answers)
        .values({ applicationId: child.id, questionId, ...fresh })
        .onConflictDoUpdate({ target: [answers.applicationId, answers.questionId], set: fresh });
      await record({ action: "answer.given", details: { questionId } });
    }
    await followType(tx, held);
  });
}

/** What staff accepted as proof of where she lives was of the earlier home. */
export async function reopenResidence(tx: Transaction, held: Case): Promise<void> {
  for (const question of held.round.policy.questions ?? [])
    if (givesFact(question, "resident")) await reopenAnswer(tx, held, question.id);
}

/** `version` is that of the answer which staff were looking at. */
export function decideAnswer(
  actor: Actor,
  applicationId: string,
  version: string,
  values: DecisionValues,
): Promise<void> {
  return withChild(asStaff(actor, applicationId), whileEditable, async (tx, held) => {
    const { status, note } = decisionForm.parse(values);
    const seen = and(eq(answers.applicationId, held.child.id), eq(answers.version, asUuid(version)));
    const [answer] = await tx
      .update(answers)
      .set({ status, note: note || null, version: randomUUID() })
      .where(seen)
      .returning();
    if (!answer) throw new InputError("This answer has just changed or been decided. Reload the page to see it.");
    await followType(tx, held);
    await held.record({ action: `answer.${status}`, details: { questionId: answer.questionId } });
    if (status === "returned") await noticeGuardians(tx, held.child.id, { kind: "answerReturned" });
  });
}

/** After an amendment, an answer to a question that now asks or decides something else counts no longer. Its translations may change. */
export async function forgetChangedAnswers(
  tx: Transaction,
  { id: roundId, policy }: Round,
  { questions = [] }: Policy,
): Promise<void> {
  const meaning = ({ id, text, kind, check, feeds, gives, otherwise, options }: Question): string =>
    JSON.stringify([
      id,
      text.en,
      kind,
      check,
      feeds,
      gives,
      otherwise,
      options.map((option) => [option.text.en, option.gives]),
    ]);
  const changed = (policy.questions ?? [])
    .filter((before) => !questions.map(meaning).includes(meaning(before)))
    .map(({ id }) => id);
  const ofRound = tx.select({ id: applications.id }).from(applications).where(eq(applications.roundId, roundId));
  const gone = await tx
    .delete(answers)
    .where(and(inArray(answers.applicationId, ofRound), inArray(answers.questionId, changed)))
    .returning();
  await tx
    .update(applications)
    .set({ type: null })
    .where(
      amongIds(
        applications.id,
        gone.flatMap(({ gaveType, applicationId }) => (gaveType ? applicationId : [])),
      ),
    );
  await tx.delete(proofs).where(
    and(
      inArray(proofs.applicationId, ofRound),
      notInArray(
        proofs.questionId,
        questions.map(({ id }) => id),
      ),
    ),
  );
}

export interface AskedQuestion {
  question: Question;
  answer: StoredAnswer | undefined;
  proofs: { id: string; kind: "jpg" | "pdf" }[];
}

/** The caller has checked access to the child. */
export async function listAnswers({ child, round, apart }: OwnChild): Promise<AskedQuestion[]> {
  const { questions = [] } = round.policy;
  if (questions.length === 0 || apart) return [];
  const [given, sent] = await Promise.all([
    db().select().from(answers).where(eq(answers.applicationId, child.id)),
    db()
      .select({ id: proofs.id, kind: proofs.kind, questionId: proofs.questionId })
      .from(proofs)
      .where(eq(proofs.applicationId, child.id))
      .orderBy(proofs.createdAt),
  ]);
  return questions.map((question) => ({
    question,
    answer: given.find(({ questionId }) => questionId === question.id),
    proofs: sent.filter(({ questionId }) => questionId === question.id),
  }));
}

export const answerValues = (asked: AskedQuestion[]): AnswerValues["answers"] =>
  Object.fromEntries(asked.flatMap(({ question, answer }) => (answer ? [[question.id, answer.value]] : [])));
