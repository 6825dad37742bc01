import "server-only";
import { eq, sql, type SQL } from "drizzle-orm";
import type { Adapter, AdapterUser } from "next-auth/adapters";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import type { SignInMethod } from "@/lib/domain/access/staff-sign-in";
import { endSession, ensureUser, findVisitor, storeSession } from "@/lib/server/access/sessions";
import { spendCode, storeCode } from "./codes";

const adapterUser = ({ id, email }: { id: string; email: string }): AdapterUser => ({ id, email, emailVerified: null });

async function findUser(which: SQL): Promise<AdapterUser | null> {
  const [user] = await db().select().from(users).where(which);
  return user ? adapterUser(user) : null;
}

/** Whether children, invitations or a role go by this address. */
export const isInUse = (address: string): SQL => sql`(exists (select from guardians where email = ${address})
  or exists (select from invitations where email = ${address}) or exists (select from staff_members where email = ${address}))`;

/**
 * next-auth's storage, for one request. The stock Drizzle adapter keeps session tokens in the clear and lets a code be
 * guessed for ever.
 */
export function adapterFor(isFromProvider: boolean): Adapter {
  let method: SignInMethod = isFromProvider ? "provider" : "code";
  return {
    createUser: async ({ email }: Omit<AdapterUser, "id">) => adapterUser(await ensureUser(email)),
    getUser: (id) => findUser(eq(users.id, id)),
    async getUserByEmail(address) {
      // A second address leads to its account, unless it has since been given children or a role of its own.
      const owner =
        !isFromProvider && (await findUser(sql`${users.secondAddress} = ${address} and not ${isInUse(address)}`));
      if (owner) method = "secondAddress";
      return owner || findUser(eq(users.email, address));
    },
    // An account at the district's provider goes by its verified email, so there is no link to store.
    getUserByAccount: ({ providerAccountId }) => findUser(eq(users.email, providerAccountId)),
    linkAccount: () => undefined,
    // next-auth updates only `emailVerified`, which is not kept: every user here has proved their address.
    updateUser: async ({ id }) => (await findUser(eq(users.id, id)))!,

    async createSession(session) {
      await storeSession(session.sessionToken, session.userId, session.expires, { method });
      return session;
    },
    async getSessionAndUser(sessionToken) {
      // Coming back from the provider always begins a session. next-auth would keep one that began by mail.
      const visitor = !isFromProvider && (await findVisitor(sessionToken));
      if (!visitor) return null;
      const { userId, email, expires } = visitor;
      return { session: { sessionToken, userId, expires }, user: adapterUser({ id: userId, email }) };
    },
    // A session ends a fixed time after sign-in, however much it is used.
    updateSession: () => null,
    deleteSession: endSession,

    async createVerificationToken(code) {
      await storeCode(code.identifier, code.token, code.expires);
      return code;
    },
    async useVerificationToken({ identifier, token }) {
      const expires = identifier && (await spendCode(identifier, token));
      return expires ? { identifier, token, expires } : null;
    },
  };
}
