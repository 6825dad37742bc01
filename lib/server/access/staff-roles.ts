import "server-only";
import { eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { districtSchools, staffMembers } from "@/db/schema";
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

export async function listStaff(actor: Actor): Promise<(typeof staffMembers.$inferSelect)[]> {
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

/** Returns the email as it is stored. A school is added to those that its holder has, as one campus can have several programs. */
export async function grantRole(actor: Actor, typedEmail: string, role: Role, schoolId?: string): Promise<string> {
  authorize(actor, "manage", DISTRICT);
  const email = normalizeEmail(typedEmail);
  if (!email) throw new InputError(`"${typedEmail}" is not an email address. One looks like name@example.org.`);
  await db().transaction(async (tx) => {
    if (role !== "admin") await keepAnAdmin(tx, email);
    const limited = role === "school";
    if (limited && !(await tx.$count(districtSchools, eq(districtSchools.id, schoolId ?? ""))))
      throw new InputError("Choose one of the district’s schools.");
    const [earlier] = await tx.select().from(staffMembers).where(eq(staffMembers.email, email)).for("update");
    const granted = { role, schoolIds: limited ? [...new Set([...(earlier?.schoolIds ?? []), schoolId!])] : [] };
    await tx
      .insert(staffMembers)
      .values({ email, ...granted })
      .onConflictDoUpdate({ target: staffMembers.email, set: granted });
    await recordAudit(tx, actor, {
      action: "staff.role_granted",
      details: { email, role, ...(limited && { schoolId }) },
    });
  });
  return email;
}
