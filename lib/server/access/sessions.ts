import "server-only";
import { and, eq, gt, isNull, or, sql } from "drizzle-orm";
import { db, one } from "@/db/client";
import { prepared } from "@/db/prepared";
import { sessions, staffMembers, users } from "@/db/schema";
import { missingStep, type SignInMethod, type StaffRule, type StaffStep } from "@/lib/domain/access/staff-sign-in";
import { sha256 } from "@/lib/domain/platform/sha256";
import { settings } from "../platform/settings";
import type { Actor } from "./actor";

export const SESSION_SECONDS = 7 * 24 * 60 * 60;

const STAFF_SESSION = sql`interval '12 hours'`;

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
export async function storeSession(
  token: string,
  userId: string,
  expires: Date,
  proof: { method?: SignInMethod; passedFactor?: boolean } = {},
): Promise<void> {
  await db()
    .insert(sessions)
    .values({ tokenHash: sha256(token), userId, expires, ...proof });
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
  /** The session's key in the database. */
  tokenHash: string;
  method: SignInMethod;
  /** For staff: what this session still lacks. Until it has that, `role` is null. */
  missing: StaffStep | null;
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
      tokenHash: sessions.tokenHash,
      method: sessions.method,
      passedFactor: sessions.passedFactor,
      hasFactor: sql<boolean>`exists (select from second_factors where user_id = users.id and confirmed_at is not null)`,
      rule: sql<StaffRule>`(select staff_rule from district)`,
    })
    .from(sessions)
    .innerJoin(users, eq(users.id, sessions.userId))
    .leftJoin(staffMembers, eq(staffMembers.email, users.email))
    .where(
      and(
        eq(sessions.tokenHash, sql.placeholder("tokenHash")),
        gt(sessions.expires, sql`now()`),
        or(isNull(staffMembers.role), gt(sessions.createdAt, sql`now() - ${STAFF_SESSION}`)),
      ),
    ),
);

/** The role is read with every request, so a removed role ends at once. */
export async function findVisitor(token: string): Promise<Visitor | null> {
  const [session] = await visitorOfSession().execute({ tokenHash: sha256(token) });
  if (!session) return null;
  const { rule, hasFactor, passedFactor, ...visitor } = session;
  const missing = visitor.role && missingStep(rule, { method: visitor.method, hasFactor, passedFactor });
  return { ...visitor, missing, ...(missing && { role: null, schoolIds: [] }) };
}

export async function rememberLocale(userId: string, locale: string): Promise<void> {
  await db().update(users).set({ locale }).where(eq(users.id, userId));
}
