import "server-only";
import { and, eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { answers, proofs } from "@/db/schema";
import { may, onChild } from "@/lib/domain/access/access-rules";
import { PROOFS_PER_QUESTION } from "@/lib/domain/applications/proof-limits";
import type { Actor } from "@/lib/server/access/actor";
import { recordAudit } from "@/lib/server/platform/audit";
import { asUuid, found, Refusal } from "@/lib/server/platform/errors";
import { cleanPhoto } from "@/lib/server/platform/photos";
import { requireWithinLimit } from "@/lib/server/platform/rate-limit";
import { reopenAnswer } from "./answers";
import { findChild } from "./application";
import { getOwnChild } from "./own-child";
import { asGuardian, atHome, type Case, untilFrozen, withChild } from "./with-child";

const LEGIBLE_PIXELS = 2400;

async function cleaned(bytes: Uint8Array): Promise<Pick<typeof proofs.$inferInsert, "kind" | "content">> {
  const content = Buffer.from(bytes);
  if (content.subarray(0, 5).toString() === "%PDF-" && content.subarray(-2048).includes("%%EOF"))
    return { kind: "pdf", content };
  const photo = await cleanPhoto(bytes, LEGIBLE_PIXELS);
  if (!photo) throw new Refusal("proofKind");
  return { kind: "jpg", content: photo };
}

/** Possible until the freeze, so that a proof which staff return after the deadline can be sent again. */
export async function addProof(
  actor: Actor,
  applicationId: string,
  questionId: string,
  read: () => Promise<Uint8Array>,
): Promise<void> {
  const admit = atHome(untilFrozen);
  admit(await getOwnChild(actor, applicationId), "guardian");
  await requireWithinLimit("proof", actor.email);
  const proof = await cleaned(await read());
  await withChild(asGuardian(actor, applicationId), admit, async (tx, held) => {
    const { child, round, record } = held;
    found(round.policy.questions?.find(({ id, check }) => id === questionId && check === "proof"));
    if (
      (await tx.$count(proofs, and(eq(proofs.applicationId, child.id), eq(proofs.questionId, questionId)))) >=
      PROOFS_PER_QUESTION
    )
      throw new Refusal("tooManyProofs");
    await tx.insert(proofs).values({ applicationId: child.id, questionId, ...proof });
    await reopenUnlessConfirmed(tx, held, questionId);
    await record({ action: "proof.added", details: { questionId } });
  });
}

async function isConfirmed(tx: Transaction, applicationId: string, questionId: string): Promise<boolean> {
  return (
    (await tx.$count(
      answers,
      and(
        eq(answers.applicationId, applicationId),
        eq(answers.questionId, questionId),
        eq(answers.status, "confirmed"),
      ),
    )) > 0
  );
}

async function reopenUnlessConfirmed(tx: Transaction, held: Case, questionId: string): Promise<void> {
  if (!(await isConfirmed(tx, held.child.id, questionId))) await reopenAnswer(tx, held, questionId);
}

/** One that staff have accepted stays, as the record of why. */
export function removeProof(actor: Actor, applicationId: string, proofId: string): Promise<void> {
  return withChild(asGuardian(actor, applicationId), atHome(untilFrozen), async (tx, { child, record }) => {
    const [gone] = await tx
      .delete(proofs)
      .where(and(eq(proofs.id, asUuid(proofId)), eq(proofs.applicationId, child.id)))
      .returning({ questionId: proofs.questionId });
    if (!gone) return;
    if (await isConfirmed(tx, child.id, gone.questionId)) throw new Refusal("proofAccepted");
    await record({ action: "proof.removed" });
  });
}

/** For the guardians who live with the child, and the office, whose views are logged. */
export async function readProof(
  actor: Actor,
  applicationId: string,
  proofId: string,
): Promise<typeof proofs.$inferSelect> {
  const byOffice = may(actor, "read", onChild(applicationId));
  const { child, apart } = byOffice
    ? { child: await findChild(applicationId), apart: false }
    : await getOwnChild(actor, applicationId);
  const [proof] = await db()
    .select()
    .from(proofs)
    .where(and(eq(proofs.id, asUuid(proofId)), eq(proofs.applicationId, child.id)));
  if (proof && byOffice)
    await recordAudit(db(), actor, { action: "proof.viewed", roundId: child.roundId, applicationId: child.id });
  return found(apart ? null : proof);
}
