import NextAuth from "next-auth";
import { NextRequest } from "next/server";
import { readText, seeOther } from "@/app/routing";
import { currentLocale } from "@/lib/server/access/request";
import { CLIENT_HEADER } from "@/lib/server/platform/request-headers";
import { authOptions } from "@/lib/server/sign-in/options";

interface Context {
  params: Promise<{ nextauth: string[] }>;
}

// Room for an email, a token against forgery and the page to return to.
const MAX_BYTES = 8192;

async function handle(request: NextRequest, context: Context): Promise<Response> {
  const given = (name: string): string => request.nextUrl.searchParams.get(name) ?? "";
  const [step, provider] = (await context.params).nextauth;
  const options = await authOptions({
    isFromProvider: step === "callback" && provider === "oidc",
    agreesToTexts: given("texts") === "yes",
    client: request.headers.get(CLIENT_HEADER) ?? "",
    locale: await currentLocale(),
  });
  const response = (await NextAuth(request, context, options)) as Response;
  if (!response.headers.get("location")?.endsWith("/error?error=Verification")) return response;

  // next-auth's error page has forgotten the address, so one mistyped digit would mean asking for a new code.

  return seeOther(
    `/sign-in/code?${new URLSearchParams({ email: given("email"), code: given("token"), next: given("callbackUrl"), texts: given("texts"), wrong: "1" })}`,
  );
}

export { handle as GET };

/** next-auth would read a body of any size, from anyone. */
export async function POST(request: NextRequest, context: Context): Promise<Response> {
  const body = await readText(request, MAX_BYTES + 1);
  if (Buffer.byteLength(body) > MAX_BYTES) return new Response("This request is too large.\n", { status: 413 });
  return handle(new NextRequest(request.url, { method: "POST", headers: request.headers, body }), context);
}
