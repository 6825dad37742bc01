import * as z from "zod/mini";
import { requiredText } from "@/lib/domain/platform/office-fields";
/** What a district asks of every role: a mailed code is enough, an authenticator app too, or its own provider. */
export const STAFF_RULES = ["any", "factor", "provider"] as const;
export type StaffRule = (typeof STAFF_RULES)[number];

/** How a session began: with a code to the account's own address or to its second one, or at the district's provider. */
export type SignInMethod = "code" | "secondAddress" | "provider";

/** What a session still lacks before its holder's role counts. */
export type StaffStep = "ownAddress" | "provider" | "enrol" | "factor";

interface Proof {
  method: SignInMethod;
  hasFactor: boolean;
  passedFactor: boolean;
}

export function missingStep(rule: StaffRule, { method, hasFactor, passedFactor }: Proof): StaffStep | null {
  if (rule === "provider" && method !== "provider") return "provider";
  if (method === "secondAddress") return "ownAddress";
  if (hasFactor) return passedFactor ? null : "factor";
  return rule === "factor" ? "enrol" : null;
}

export const staffRuleForm = z.object({ rule: z.enum(STAFF_RULES, "Choose a rule.") });
export const factorForm = z.object({ code: requiredText("Enter the code.", 40) });
