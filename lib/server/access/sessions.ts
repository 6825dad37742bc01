import "server-only";
import { and, eq, gt, sql } from "drizzle-orm";
import { db, one } from "@/db/client";
import { prepared } from "@/db/prepared";
import { sessions, staffMembers, users } from "@/db/schema";
import { sha256 } from "@/lib/domain/platform/sha256";
import { settings } from "../platform/settings";
import type { Actor } from "./actor";

export const SESSION_SECONDS = 7 * 24 * 60 * 60;

export interface SessionCookie {
  name: string;
  options: { httpOnly: true; sameSite: "lax"; path: "/"; secure: boolean };
}

export function sessionCookie(): SessionCookie {
  const secure = settings().publicUrl.startsWith("https:");
  return {
    name: `${secure ? "__Host-" : ""}fairseat-session`,
    options: { httpOnly: true, sameSite: "lax", path: "/", secure },
  };
}

export type User = typeof users.$inferSelect;

export async function ensureUser(email: string): Promise<User> {
  return one(
    await db().insert(users).values({ email }).onConflictDoUpdate({ target: users.email, set: { email } }).returning(),
  );
}

/** Only the token's hash is stored, so a copy of the database signs nobody in. */
export async function storeSession(token: string, userId: string, expires: Date): Promise<void> {
  await db()
    .insert(sessions)
    .values({ tokenHash: sha256(token), userId, expires });
}

export async function endSession(token: string): Promise<void> {
  await db()
    .delete(sessions)
    .where(eq(sessions.tokenHash, sha256(token)));
}

export interface Visitor extends Actor {
  userId: string;
  locale: string | null;
  expires: Date;
}

const visitorOfSession = prepared((from) =>
  from
    .select({
      userId: users.id,
      email: users.email,
      locale: users.locale,
      role: staffMembers.role,
      schoolIds: sql<string[]>`coalesce(${staffMembers.schoolIds}, '{}')`,
      expires: sessions.expires,
    })
    .from(sessions)
    .innerJoin(users, eq(users.id, sessions.userId))
    .leftJoin(staffMembers, eq(staffMembers.email, users.email))
    .where(and(eq(sessions.tokenHash, sql.placeholder("tokenHash")), gt(sessions.expires, sql`now()`))),
);

/** The role is read with every request, so a removed role ends at once. */
export async function findVisitor(token: string): Promise<Visitor | null> {
  const [visitor] = await visitorOfSession().execute({ tokenHash: sha256(token) });
  return visitor ?? null;
}

export async function rememberLocale(userId: string, locale: string): Promise<void> {
  await db().update(users).set({ locale }).where(eq(users.id, userId));
}
