import "server-only";
import { eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { staffMembers } from "@/db/schema";
import { DISTRICT, type Role } from "@/lib/domain/access/access-rules";
import { normalizeEmail } from "@/lib/domain/platform/email";
import { InputError } from "@/lib/domain/platform/input-error";
import { recordAudit } from "../platform/audit";
import { authorize, type Actor } from "./actor";

/** The admins are locked, so that two of them cannot remove each other at the same instant. */
async function keepAnAdmin(tx: Transaction, leaving: string): Promise<void> {
  const admins = await tx
    .select()
    .from(staffMembers)
    .where(eq(staffMembers.role, "admin"))
    .orderBy(staffMembers.email)
    .for("update");
  if (admins.length === 1 && admins[0]!.email === leaving)
    throw new InputError(`${leaving} is the only admin. Make someone else an admin first.`);
}

export async function listStaff(actor: Actor): Promise<{ email: string; role: Role }[]> {
  authorize(actor, "oversee", DISTRICT);
  return db().select().from(staffMembers).orderBy(staffMembers.email);
}

export async function removeRole(actor: Actor, email: string): Promise<void> {
  authorize(actor, "manage", DISTRICT);
  await db().transaction(async (tx) => {
    await keepAnAdmin(tx, email);
    const [removed] = await tx.delete(staffMembers).where(eq(staffMembers.email, email)).returning();
    if (removed) await recordAudit(tx, actor, { action: "staff.role_removed", details: { email, role: removed.role } });
  });
}

/** Returns the email as it is stored. */
export async function grantRole(actor: Actor, typedEmail: string, role: Role): Promise<string> {
  authorize(actor, "manage", DISTRICT);
  const email = normalizeEmail(typedEmail);
  if (!email) throw new InputError(`"${typedEmail}" is not an email address. One looks like name@example.org.`);
  await db().transaction(async (tx) => {
    if (role !== "admin") await keepAnAdmin(tx, email);
    await tx
      .insert(staffMembers)
      .values({ email, role })
      .onConflictDoUpdate({ target: staffMembers.email, set: { role } });
    await recordAudit(tx, actor, { action: "staff.role_granted", details: { email, role } });
  });
  return email;
}
