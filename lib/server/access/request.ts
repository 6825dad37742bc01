import "server-only";
import { cookies, headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";
import { DISTRICT, may, type Permission } from "@/lib/domain/access/access-rules";
import { chooseLocale } from "../platform/languages";
import { PATH_HEADER } from "../platform/request-headers";
import { findVisitor, sessionCookie, type Visitor } from "./sessions";

export const LOCALE_COOKIE = "fairseat-language";

export const currentVisitor = cache(async (): Promise<Visitor | null> => {
  const token = (await cookies()).get(sessionCookie().name)?.value;
  return token ? findVisitor(token) : null;
});

export async function currentPath(): Promise<string> {
  return (await headers()).get(PATH_HEADER) ?? "/";
}

export const isStaffPath = (path: string): boolean => /^\/(admin|school)([/?]|$)/.test(path);
export const isEnglishPath = (path: string): boolean => isStaffPath(path) || /^\/sign-in\/staff([/?]|$)/.test(path);

/** For pages: sends a stranger to sign in, and shows "not found" to anyone without the permission. */
export async function requireVisitor(permission?: Permission, resource = DISTRICT): Promise<Visitor> {
  const visitor = await currentVisitor();
  if (!visitor) redirect(`/sign-in?${new URLSearchParams({ next: await currentPath() })}`);
  const path = await currentPath();
  if (visitor.missing && isStaffPath(path)) redirect(`/sign-in/staff?${new URLSearchParams({ next: path })}`);
  if (permission && !may(visitor, permission, resource)) notFound();
  return visitor;
}

/** The choice made on this device, else the one on the account, else the browser's. Staff's pages are English. */
export const currentLocale = cache(async (): Promise<string> => {
  if (isEnglishPath(await currentPath())) return "en";
  // Without the database there must still be a language in which to say that something went wrong.
  const chosen = (await cookies()).get(LOCALE_COOKIE)?.value ?? (await currentVisitor().catch(() => null))?.locale;
  return chooseLocale(chosen, (await headers()).get("accept-language"));
});
