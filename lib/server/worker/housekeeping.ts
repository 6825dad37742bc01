import "server-only";
import { lt, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { imports, rateLimits, sessions, signInCodes, whatIfs } from "@/db/schema";

export async function deleteExpired(): Promise<void> {
  const now = sql`now()`;
  await db().delete(sessions).where(lt(sessions.expires, now));
  await db().delete(signInCodes).where(lt(signInCodes.expires, now));
  await db().delete(rateLimits).where(lt(rateLimits.resetsAt, now));
  await db()
    .delete(imports)
    .where(lt(imports.createdAt, sql`now() - interval '1 day'`));
  await db()
    .delete(whatIfs)
    .where(lt(whatIfs.createdAt, sql`now() - interval '1 hour'`));
}
