import type { ActionResult } from "@/lib/domain/platform/action-result";
import { channelOf } from "@/lib/domain/platform/channels";
import type { Translate } from "@/lib/messages/types";
import { startSignIn } from "./start-sign-in";

/** Returns the page on which to type it. */
export async function askForCode(email: string, next: string, t: Translate): Promise<ActionResult<string>> {
  const outcome = await startSignIn("email", { email, callbackUrl: next });
  if (outcome.pathname.endsWith("/verify-request"))
    return { ok: true, value: `/sign-in/code?${new URLSearchParams({ email, next })}` };
  const code =
    outcome.searchParams.get("error") === "AccessDenied" ? "tooMany" : (`${channelOf(email)}Failed` as const);
  return { ok: false, code, message: t(`errors.${code}`) };
}
