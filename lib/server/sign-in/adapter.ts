import "server-only";
import { and, eq, gt, lt, sql } from "drizzle-orm";
import type { Adapter, AdapterUser } from "next-auth/adapters";
import { db } from "@/db/client";
import { signInCodes, users } from "@/db/schema";
import { endSession, ensureUser, findVisitor, storeSession } from "../access/sessions";

const TRIES_PER_CODE = 5;

const adapterUser = ({ id, email }: { id: string; email: string }): AdapterUser => ({ id, email, emailVerified: null });

async function findUser(column: typeof users.id | typeof users.email, value: string): Promise<AdapterUser | null> {
  const [user] = await db().select().from(users).where(eq(column, value));
  return user ? adapterUser(user) : null;
}

/** next-auth's storage. The stock Drizzle adapter keeps session tokens in the clear and lets a code be guessed for ever. */
export const adapter: Adapter = {
  createUser: async ({ email }: Omit<AdapterUser, "id">) => adapterUser(await ensureUser(email)),
  getUser: (id) => findUser(users.id, id),
  getUserByEmail: (email) => findUser(users.email, email),
  // An account at the district's provider goes by its verified email, so there is no link to store.
  getUserByAccount: ({ providerAccountId }) => findUser(users.email, providerAccountId),
  linkAccount: () => undefined,
  // next-auth updates only `emailVerified`, which is not kept: every user here has proved their email.
  updateUser: async ({ id }) => (await findUser(users.id, id))!,

  async createSession(session) {
    await storeSession(session.sessionToken, session.userId, session.expires);
    return session;
  },
  async getSessionAndUser(sessionToken) {
    const visitor = await findVisitor(sessionToken);
    if (!visitor) return null;
    const { userId, email, expires } = visitor;
    return { session: { sessionToken, userId, expires }, user: adapterUser({ id: userId, email }) };
  },
  // A session ends a fixed time after sign-in, however much it is used.
  updateSession: () => null,
  deleteSession: endSession,

  async createVerificationToken(code) {
    await db()
      .insert(signInCodes)
      .values({ email: code.identifier, codeHash: code.token, expires: code.expires })
      .onConflictDoNothing();
    return code;
  },
  async useVerificationToken({ identifier, token }) {
    if (!identifier) return null;
    const ofEmail = eq(signInCodes.email, identifier);
    return db().transaction(async (tx) => {
      // The try is counted before the code is compared, so guesses sent all at once are counted too.
      const live = await tx
        .update(signInCodes)
        .set({ tries: sql`${signInCodes.tries} + 1` })
        .where(and(ofEmail, lt(signInCodes.tries, TRIES_PER_CODE), gt(signInCodes.expires, sql`now()`)))
        .returning();
      const code = live.find(({ codeHash }) => codeHash === token);
      if (!code) return null;
      await tx.delete(signInCodes).where(ofEmail);
      return { identifier, token, expires: code.expires };
    });
  },
};
