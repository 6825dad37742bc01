import "server-only";
import { randomInt } from "node:crypto";
import { and, eq, gt, lt, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { signInCodes } from "@/db/schema";

const CODE_DIGITS = 8;
export const CODE_MINUTES = 20;
const TRIES_PER_CODE = 5;

export const newCode = (): string => String(randomInt(10 ** CODE_DIGITS)).padStart(CODE_DIGITS, "0");

/** `subject` is what the code proves: for a sign-in, the address. */
export async function storeCode(subject: string, codeHash: string, expires: Date): Promise<void> {
  await db().insert(signInCodes).values({ email: subject, codeHash, expires }).onConflictDoNothing();
}

/** Returns when the code would have run out, or null if it is wrong, used or too old. */
export function spendCode(subject: string, given: string): Promise<Date | null> {
  const ofSubject = eq(signInCodes.email, subject);
  return db().transaction(async (tx) => {
    // The try is counted before the code is compared, so guesses sent all at once are counted too.
    const live = await tx
      .update(signInCodes)
      .set({ tries: sql`${signInCodes.tries} + 1` })
      .where(and(ofSubject, lt(signInCodes.tries, TRIES_PER_CODE), gt(signInCodes.expires, sql`now()`)))
      .returning();
    const code = live.find(({ codeHash }) => codeHash === given);
    if (code) await tx.delete(signInCodes).where(ofSubject);
    return code?.expires ?? null;
  });
}
