import "server-only";
import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { district, staffMembers } from "@/db/schema";
import { DISTRICT } from "@/lib/domain/access/access-rules";
import { type StaffRule, staffRuleForm } from "@/lib/domain/access/staff-sign-in";
import { normalizeEmail } from "@/lib/domain/platform/email";
import { InputError } from "@/lib/domain/platform/input-error";
import { type Actor, authorize, COMMAND_LINE } from "@/lib/server/access/actor";
import type { Visitor } from "@/lib/server/access/sessions";
import { getDistrict } from "@/lib/server/district/get-district";
import { recordAudit } from "@/lib/server/platform/audit";
import { settings } from "@/lib/server/platform/settings";
import { recoveryCodesLeft, removeFactor } from "./second-factor";

async function storeRule(actor: Actor, rule: StaffRule): Promise<void> {
  await db().transaction(async (tx) => {
    await tx.update(district).set({ staffRule: rule });
    await recordAudit(tx, actor, { action: "staff.rule_changed", details: { rule } });
  });
}

/** The admin must meet the rule already, which shows that it can be met. */
export async function setStaffRule(visitor: Visitor, values: { rule: StaffRule }): Promise<void> {
  authorize(visitor, "manage", DISTRICT);
  const { rule } = staffRuleForm.parse(values);
  if (rule !== "any" && settings().demo) throw new InputError("The demo keeps its doors open to everyone.");
  if (rule === "factor" && (await recoveryCodesLeft(visitor)) === null)
    throw new InputError("Set up your own authenticator app first.");
  if (rule === "provider" && visitor.method !== "provider")
    throw new InputError("Sign out, and sign in with your district account first.");
  await storeRule(visitor, rule);
}

/** The way back in for whoever has the server. Returns what it did. */
export async function recoverStaff(typedEmail: string, liftRule: boolean): Promise<string[]> {
  const email = normalizeEmail(typedEmail) ?? "";
  if (!(await db().$count(staffMembers, eq(staffMembers.email, email))))
    throw new InputError(`${typedEmail} has no role. Give one with: fairseat admin add`);
  const hadFactor = await removeFactor(COMMAND_LINE, email);
  if (liftRule) await storeRule(COMMAND_LINE, "any");
  const { staffRule } = await getDistrict();
  return [
    hadFactor
      ? `The authenticator app of ${email} is removed, and their sessions are ended.`
      : `${email} has no authenticator app.`,
    {
      any: "They can sign in with a mailed code.",
      factor: "They can sign in with a mailed code, and must then set up an app.",
      provider: "The district requires its own provider. If that is broken, run this again with --allow-mail.",
    }[staffRule],
  ];
}
