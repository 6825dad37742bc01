import { readText, seeOther } from "@/app/routing";
import { normalizeEmail } from "@/lib/domain/platform/email";
import { normalizeCode } from "@/lib/domain/platform/match-keys";
import { localPath } from "@/lib/server/access/local-path";

/** Tidies the code as it was typed or pasted, and hands it to next-auth. */
export async function POST(request: Request): Promise<Response> {
  const form = new URLSearchParams(await readText(request));
  const email = normalizeEmail(form.get("email") ?? "") ?? "";
  const token = normalizeCode(form.get("code") ?? "") || "none";
  return seeOther(
    `/api/auth/callback/email?${new URLSearchParams({ email, token, callbackUrl: localPath(form.get("next")) })}`,
  );
}
