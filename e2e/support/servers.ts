import { expect } from "@playwright/test";
import { sql } from "drizzle-orm";
import { db, openClient } from "@/db/client";
import { applications } from "@/db/schema";
import { sessionCookie } from "@/lib/server/access/sessions";
import { settings } from "@/lib/server/platform/settings";
import { launchPortal } from "@/test/support/portal";
import { child, school, seedRound } from "@/test/support/rounds";
import { test as base, newSession } from "./fixtures";

/** `await serve()` starts one more server on the test's database. All are ended after the test. */
export const test = base.extend({
  // Or asking for `request` would start the usual single portal.
  baseURL: "",
  async serve({ smtp }, use, testInfo) {
    const servers = [];
    await use(async (more = {}) => {
      const env = { DATABASE_URL: settings().databaseUrl, SMTP_URL: smtp.url, MAIL_FROM: "enroll@example.org" };
      const server = await launchPortal(["serve", "--port", "0"], { ...env, ...more });
      servers.push(server);
      return server;
    });
    for (const server of servers) {
      if (testInfo.status !== testInfo.expectedStatus) console.error(server.output());
      await server.stop("SIGKILL");
    }
  },
});

export const eventually = (read) => expect.poll(read, { intervals: [50], timeout: 60_000 });

/** Makes every write to a table wait, which stops a step at a known point inside its transaction. */
export async function holdWrites(table) {
  const client = openClient(settings().databaseUrl, 1);
  await client`begin`;
  await client`lock table ${client(table)} in share mode`;
  const waitingSteps = () =>
    db().execute(sql`
      select pid from pg_stat_activity join pg_locks wanted using (pid) join pg_locks held using (pid)
      where datname = current_database() and wanted.relation = ${table}::regclass and not wanted.granted
        and held.locktype = 'advisory'`);
  return {
    /** Resolves once a transaction that holds a round is waiting. */
    reached: () => eventually(async () => (await waitingSteps()).length).toBeGreaterThan(0),
    release: () => client.end({ timeout: 0 }),
  };
}

const SCHOOLS = ["A", "B", "C", "D", "E"];

/** Neighbouring versions have different lists, so a stored list shows which save it came from. */
const listOf = (version) => [SCHOOLS[version % SCHOOLS.length], SCHOOLS[(version + 1) % SCHOOLS.length]];

/** An open round, and its signed-in families. Each remembers the last `version` that a server acknowledged. */
export async function seedFamilies(count, columns = {}) {
  const names = Array.from({ length: count }, (_, index) => `child${index}`);
  const { roundId, ids } = await seedRound({
    schools: SCHOOLS.map((id) => school(id, 1)),
    children: names.map((name) => child(name, listOf(0))),
    ...columns,
  });
  const families = [];
  for (const name of names) {
    const email = `${name}@example.org`;
    const token = await newSession(email);
    families.push({ id: ids[name], email, headers: { cookie: `${sessionCookie().name}=${token}` }, version: 0 });
  }
  return { roundId, families };
}

/** Saves the family's next list. Returns "saved", the code of the refusal, or "unreachable". */
export async function save(server, family) {
  const body = JSON.stringify({ ranking: listOf(family.version + 1), version: family.version });
  const answer = await fetch(`${server.url}/api/children/${family.id}/ranking`, {
    method: "PUT",
    headers: family.headers,
    body,
  })
    .then((response) => response.json())
    .catch(() => ({ code: "unreachable" }));
  if (!answer.ok) return answer.code;
  family.version = answer.value.version;
  return "saved";
}

/** Every family saves over and over, and stops at its first failure. `ended` gives those failures. */
export async function streamSaves(server, families) {
  const goals = families.map(({ version }) => version + 3);
  const ended = Promise.all(
    families.map(async (family) => {
      for (;;) {
        const outcome = await save(server, family);
        if (outcome !== "saved") return outcome;
      }
    }),
  );
  await eventually(() => families.every(({ version }, index) => version >= goals[index])).toBe(true);
  return { ended };
}

/** One save of each family may have been stored while its answer was lost. */
export async function expectAcknowledgedSaves(families) {
  const stored = await db().select().from(applications);
  for (const { id, version } of families) {
    const { ranking, rankingVersion } = stored.find((row) => row.id === id);
    expect([version, version + 1]).toContain(rankingVersion);
    expect(ranking).toEqual(listOf(rankingVersion));
  }
}
