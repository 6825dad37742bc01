"use server";

import { normalizePhone } from "@/lib/server/platform/phone-numbers";

/** The library that knows the world's numbers is too large to send to a phone. */
export async function checkNumberAction(typed: string): Promise<string | null> {
  return normalizePhone(String(typed));
}
