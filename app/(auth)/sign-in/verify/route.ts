import { readText, seeOther } from "@/app/routing";
import { normalizeCode } from "@/lib/domain/platform/match-keys";
import { localPath } from "@/lib/server/access/local-path";
import { normalizeAddress } from "@/lib/server/platform/phone-numbers";

/** Tidies the code as it was typed or pasted, and hands it to next-auth. */
export async function POST(request: Request): Promise<Response> {
  const form = new URLSearchParams(await readText(request));
  const email = normalizeAddress(form.get("email") ?? "") ?? "";
  const token = normalizeCode(form.get("code") ?? "") || "none";
  return seeOther(
    `/api/auth/callback/email?${new URLSearchParams({ email, token, texts: form.get("texts") ?? "", callbackUrl: localPath(form.get("next")) })}`,
  );
}
