import "server-only";
import { randomUUID } from "node:crypto";
import { desc, notLike } from "drizzle-orm";
import { db } from "@/db/client";
import { demoMail } from "@/db/schema";
import { ensureUser, SESSION_SECONDS, storeSession } from "../access/sessions";
import { found, NotFound } from "../platform/errors";
import { settings } from "../platform/settings";

export const DEMO_PEOPLE = {
  family: "sample-family@invented.example",
  admin: "admin@invented.example",
  school: "principal@invented.example",
};

function requireDemo(): void {
  if (!settings().demo) throw new NotFound();
}

export async function startDemoSession(person: unknown): Promise<{ token: string; expires: Date }> {
  requireDemo();
  const [, email] = found(Object.entries(DEMO_PEOPLE).find(([name]) => name === person));
  const token = randomUUID();
  const expires = new Date(Date.now() + SESSION_SECONDS * 1000);
  await storeSession(token, (await ensureUser(email)).id, expires, { passedFactor: true });
  return { token, expires };
}

export async function listDemoMail(): Promise<(typeof demoMail.$inferSelect)[]> {
  requireDemo();
  // Publishing writes to 2,000 invented families, which would bury the visitor's own mail.
  return db()
    .select()
    .from(demoMail)
    .where(notLike(demoMail.recipient, "family-%@invented.example"))
    .orderBy(desc(demoMail.id))
    .limit(30);
}
