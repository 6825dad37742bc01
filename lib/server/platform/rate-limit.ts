import "server-only";
import { sql } from "drizzle-orm";
import { db, one } from "@/db/client";
import { rateLimits } from "@/db/schema";
import { sha256 } from "@/lib/domain/platform/sha256";
import { Refusal } from "./errors";

const LIMITS = {
  signInMailPerEmail: { count: 5, minutes: 15 },
  // High enough for a library or a school gym full of families behind one address.
  signInMailPerClient: { count: 300, minutes: 15 },
  newChild: { count: 20, minutes: 60 },
  // Each check says whether a named child attends a named school.
  rosterCheck: { count: 12, minutes: 24 * 60 },
  reviewRequest: { count: 20, minutes: 24 * 60 },
  invitation: { count: 10, minutes: 24 * 60 },
  letterCode: { count: 10, minutes: 60 },
  geocoding: { count: 30, minutes: 60 },
  submission: { count: 60, minutes: 60 },
  proof: { count: 30, minutes: 60 },
  textCodePerNumber: { count: 10, minutes: 24 * 60 },
  textCodePerClient: { count: 60, minutes: 60 },
  textCodes: { count: 1000, minutes: 24 * 60 },
  secondAddress: { count: 5, minutes: 60 },
  secondFactor: { count: 10, minutes: 60 },
  whatIf: { count: 10, minutes: 10 },
} as const;

/** Counts one use and says whether it is allowed. The count is in the database, so all servers share it. */
export async function withinLimit(
  name: keyof typeof LIMITS,
  subject: string,
  count: number = LIMITS[name].count,
): Promise<boolean> {
  const { minutes } = LIMITS[name];
  const lapsed = sql`${rateLimits.resetsAt} <= now()`;
  const used = await db()
    .insert(rateLimits)
    .values({ key: `${name}:${sha256(subject)}`, count: 1, resetsAt: sql`now() + make_interval(mins => ${minutes})` })
    .onConflictDoUpdate({
      target: rateLimits.key,
      set: {
        count: sql`case when ${lapsed} then 1 else ${rateLimits.count} + 1 end`,
        resetsAt: sql`case when ${lapsed} then excluded.resets_at else ${rateLimits.resetsAt} end`,
      },
    })
    .returning({ count: rateLimits.count });
  return one(used).count <= count;
}

/** Call it outside any transaction, so that a failed attempt is counted too. */
export async function requireWithinLimit(name: keyof typeof LIMITS, subject: string): Promise<void> {
  if (!(await withinLimit(name, subject))) throw new Refusal("tooMany");
}
