import "server-only";
import { and, eq, inArray, isNotNull, isNull, not, sql, type SQL } from "drizzle-orm";
import { Secret, TOTP } from "otpauth";
import { renderSVG } from "uqr";
import { db, type Transaction } from "@/db/client";
import { secondFactors, sessions, users } from "@/db/schema";
import { DISTRICT } from "@/lib/domain/access/access-rules";
import { factorForm } from "@/lib/domain/access/staff-sign-in";
import { InputError } from "@/lib/domain/platform/input-error";
import { normalizeCode } from "@/lib/domain/platform/match-keys";
import { sha256 } from "@/lib/domain/platform/sha256";
import { type Actor, authorize } from "@/lib/server/access/actor";
import type { Visitor } from "@/lib/server/access/sessions";
import { getDistrict } from "@/lib/server/district/get-district";
import { recordAudit } from "@/lib/server/platform/audit";
import { databaseTime } from "@/lib/server/platform/clock";
import { NotFound } from "@/lib/server/platform/errors";
import { requireWithinLimit } from "@/lib/server/platform/rate-limit";
import { readableCode } from "@/lib/server/platform/readable-codes";

const RECOVERY_CODES = 10;
const RECOVERY_LENGTH = 16;
const WRONG = "That code is wrong or used. Wait for the app’s next one, and check the phone’s clock.";

type Factor = typeof secondFactors.$inferSelect;

const ofUser = ({ userId }: Visitor): SQL => eq(secondFactors.userId, userId);
const isConfirmed = isNotNull(secondFactors.confirmedAt);

/** The half-minute of the app's code, if it is right and newer than the last that was taken. */
function stepOf({ secret, lastStep }: Factor, token: string, now: Date): number | null {
  const app = new TOTP({ secret });
  const timestamp = now.getTime();
  const drift = /^\d{6}$/.test(token) ? app.validate({ token, timestamp, window: 1 }) : null;
  const step = drift === null ? 0 : app.counter({ timestamp }) + drift;
  return step > lastStep ? step : null;
}

/** Only a session that lacks nothing else may set up an app, or a mailbox alone could replace one. */
function requireMayEnrol({ role, missing }: Visitor): void {
  if (!role && missing !== "enrol") throw new NotFound();
}

/** Staff are named in the log even while their role is withheld. */
const asNamed = (visitor: Visitor): Actor => ({ ...visitor, role: visitor.role ?? "staff" });

const passSession = (tx: Transaction, { tokenHash }: Visitor): Promise<unknown> =>
  tx.update(sessions).set({ passedFactor: true }).where(eq(sessions.tokenHash, tokenHash));

/** How many recovery codes are left, or null without an app. */
export async function recoveryCodesLeft(visitor: Visitor): Promise<number | null> {
  const [factor] = await db()
    .select()
    .from(secondFactors)
    .where(and(ofUser(visitor), isConfirmed));
  return factor?.recoveryHashes.length ?? null;
}

export interface Enrolment {
  secret: string;
  /** The QR code, as an image's address. */
  picture: string;
}

export async function beginEnrolment(visitor: Visitor): Promise<Enrolment> {
  requireMayEnrol(visitor);
  const secret = new Secret({ size: 20 }).base32;
  const { count } = await db()
    .insert(secondFactors)
    .values({ userId: visitor.userId, secret })
    .onConflictDoUpdate({ target: secondFactors.userId, set: { secret }, setWhere: isNull(secondFactors.confirmedAt) });
  if (count === 0) throw new InputError("An app is set up already. Remove it first.");
  const app = new TOTP({ secret, issuer: (await getDistrict()).name.replaceAll(":", " "), label: visitor.email });
  return { secret, picture: `data:image/svg+xml,${encodeURIComponent(renderSVG(app.toString(), { border: 4 }))}` };
}

/** Returns the recovery codes. Only their hashes are kept, so they can be shown only now. */
export async function finishEnrolment(visitor: Visitor, values: { code: string }): Promise<string[]> {
  requireMayEnrol(visitor);
  const code = normalizeCode(factorForm.parse(values).code);
  return db().transaction(async (tx) => {
    const [factor] = await tx
      .select()
      .from(secondFactors)
      .where(and(ofUser(visitor), not(isConfirmed)))
      .for("update");
    const lastStep = factor && stepOf(factor, code, await databaseTime(tx));
    if (!lastStep) throw new InputError(WRONG);
    const codes = Array.from({ length: RECOVERY_CODES }, () => readableCode(RECOVERY_LENGTH));
    await tx
      .update(secondFactors)
      .set({ confirmedAt: sql`now()`, lastStep, recoveryHashes: codes.map((each) => sha256(each)) })
      .where(ofUser(visitor));
    await tx.update(sessions).set({ passedFactor: false }).where(eq(sessions.userId, visitor.userId));
    await passSession(tx, visitor);
    await recordAudit(tx, asNamed(visitor), { action: "factor.enrolled" });
    return codes.map((each) => each.replace(/(.{4})(?=.)/g, "$1-"));
  });
}

/** Takes the app's code or a recovery code. Each works once. */
export async function passFactor(visitor: Visitor, values: { code: string }): Promise<void> {
  if (!visitor.role && visitor.missing !== "factor") throw new NotFound();
  const code = normalizeCode(factorForm.parse(values).code);
  await requireWithinLimit("secondFactor", visitor.userId);
  await db().transaction(async (tx) => {
    const [factor] = await tx
      .select()
      .from(secondFactors)
      .where(and(ofUser(visitor), isConfirmed))
      .for("update");
    if (!factor) throw new InputError("This account has no app any more. Load the page again.");
    const lastStep = stepOf(factor, code, await databaseTime(tx));
    const recoveryHashes = factor.recoveryHashes.filter((hash) => hash !== sha256(code));
    const isRecovery = recoveryHashes.length < factor.recoveryHashes.length;
    if (!lastStep && !isRecovery) throw new InputError(WRONG);
    await tx
      .update(secondFactors)
      .set(lastStep ? { lastStep } : { recoveryHashes })
      .where(ofUser(visitor));
    await passSession(tx, visitor);
    if (isRecovery) await recordAudit(tx, asNamed(visitor), { action: "factor.recovery_used" });
  });
}

/** One's own, or an admin's doing for a colleague whose phone is lost. That ends the colleague's sessions. */
export async function removeFactor(actor: Actor, email: string): Promise<boolean> {
  const isOwn = actor.role !== null && actor.email === email;
  if (!isOwn) authorize(actor, "manage", DISTRICT);
  return db().transaction(async (tx) => {
    const holder = tx.select({ id: users.id }).from(users).where(eq(users.email, email));
    const { count } = await tx.delete(secondFactors).where(and(inArray(secondFactors.userId, holder), isConfirmed));
    if (count === 0) return false;
    if (!isOwn) await tx.delete(sessions).where(inArray(sessions.userId, holder));
    await recordAudit(tx, actor, { action: "factor.removed", details: { email } });
    return true;
  });
}

/** The emails of those who have an app. */
export async function listFactorHolders(actor: Actor): Promise<string[]> {
  authorize(actor, "oversee", DISTRICT);
  const rows = await db()
    .select({ email: users.email })
    .from(secondFactors)
    .innerJoin(users, eq(users.id, secondFactors.userId))
    .where(isConfirmed);
  return rows.map(({ email }) => email);
}
