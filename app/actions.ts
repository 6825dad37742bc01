"use server";
import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import { currentVisitor, LOCALE_COOKIE } from "@/lib/server/access/request";
import { endSession, rememberLocale, sessionCookie } from "@/lib/server/access/sessions";
import { chooseLocale } from "@/lib/server/platform/languages";

const YEAR_SECONDS = 365 * 24 * 60 * 60;

export async function chooseLanguage(form: FormData): Promise<void> {
  const locale = chooseLocale(String(form.get("locale")));
  (await cookies()).set(LOCALE_COOKIE, locale, { ...sessionCookie().options, maxAge: YEAR_SECONDS });
  const visitor = await currentVisitor();
  if (visitor) await rememberLocale(visitor.userId, locale);
}

export async function signOut(): Promise<void> {
  const jar = await cookies();
  const { name, options } = sessionCookie();
  await endSession(jar.get(name)?.value ?? "");
  jar.set(name, "", { ...options, maxAge: 0 });
  redirect("/");
}
