import { expect } from "@playwright/test";
import { eq, sql } from "drizzle-orm";
import { readMigrationFiles } from "drizzle-orm/migrator";
import { connect, db, disconnect } from "@/db/client";
import { auditEntries, notices, roundJobs, rounds } from "@/db/schema";
import { getRound } from "@/lib/server/rounds/round";
import { drawLottery } from "@/lib/server/steps/draw-lottery";
import { scheduleMove } from "@/lib/server/steps/schedule-move";
import { startMove } from "@/lib/server/steps/start-steps";
import { applyTestSettings, createDatabase, ROOT } from "@/test/support/database";
import { tableDigests } from "@/test/support/digests";
import { ADMIN, advance } from "@/test/support/rounds";
import { eventually, holdWrites, save, seedFamilies, test } from "./support/servers";

let database;
test.beforeEach(async () => {
  database = await createDatabase("template0");
  connect(database.url);
  applyTestSettings(database.url);
});
test.afterEach(async () => {
  await disconnect();
  await database.drop();
});

const timesDone = (action) => db().$count(auditEntries, eq(auditEntries.action, action));

test("two servers that start together on an empty database behave as one", async ({ serve, smtp, request }) => {
  const [first, second] = await Promise.all([serve(), serve()]);
  const post = async (server, action, form) => {
    const { csrfToken } = await (await request.get(`${first.url}/api/auth/csrf`)).json();
    await request.post(`${server.url}/api/auth/${action}`, { form: { csrfToken, ...form }, maxRedirects: 0 });
  };

  await test.step("each migration ran once", async () => {
    const migrations = readMigrationFiles({ migrationsFolder: `${ROOT}/db/migrations` });
    expect(await db().$count(sql`drizzle.__drizzle_migrations`)).toBe(migrations.length);
  });
  const { roundId, families } = await seedFamilies(6);
  const [family, other] = families;
  const state = async () => (await getRound(roundId)).state;

  await test.step("a code from one signs in at the other, and signing out ends the session at both", async () => {
    const statuses = () =>
      Promise.all(
        [first, second].map(async ({ url }) =>
          (await request.get(`${url}/api/children/${family.id}/ranking`)).status(),
        ),
      );
    await post(first, "signin/email", { email: family.email });
    const params = { email: family.email, token: /\d{8}/.exec(smtp.mailsTo(family.email)[0].text)[0] };
    await request.get(`${second.url}/api/auth/callback/email`, { params, maxRedirects: 0 });
    expect(await statuses()).toEqual([200, 200]);
    await post(second, "signout");
    expect(await statuses()).toEqual([401, 401]);
  });

  await test.step("they share a rate limit", async () => {
    const email = "stranger@example.org";
    for (let turn = 0; turn < 4; turn++)
      for (const server of [first, second]) await post(server, "signin/email", { email });
    expect(smtp.mailsTo(email)).toHaveLength(5);
  });

  await test.step("of two saves from one version, one is stored", async () => {
    const put = async ({ url }, ranking) => {
      const sent = { method: "PUT", headers: other.headers, body: JSON.stringify({ ranking, version: 0 }) };
      return (await fetch(`${url}/api/children/${other.id}/ranking`, sent)).json();
    };
    const [atFirst, atSecond] = await Promise.all([put(first, ["D"]), put(second, ["E"])]);
    expect(atFirst).toMatchObject({ ok: true, value: { version: 1 } });
    expect(atSecond).toEqual(atFirst);
  });

  await test.step("the deadline passes at both, and the round closes once", async () => {
    for (const server of [first, second]) expect(await save(server, family)).toBe("saved");
    await db()
      .update(rounds)
      .set({ closesAt: sql`now()` });
    for (const server of [first, second]) expect(await save(server, family)).toBe("lateSubmitted");
    await db().transaction((tx) => scheduleMove(tx, roundId, "close", new Date()));
    await eventually(state).toBe("closed");
    expect(await timesDone("round.closed")).toBe(1);
  });

  await test.step("each family is told of its result once", async () => {
    const before = smtp.mails.length;
    await advance(roundId, "published");
    await eventually(() => db().$count(notices, sql`sent_at is not null`)).toBe(families.length);
    const told = smtp.mails.slice(before).map(({ to }) => to);
    expect(told.toSorted()).toEqual(families.map(({ email }) => email));
  });
});

test("a server takes over the step of one that was killed", async ({ serve }) => {
  const doomed = await serve();
  const { roundId } = await seedFamilies(3, { state: "closed" });
  const hold = await holdWrites("audit_entries");
  await startMove(ADMIN, roundId, "freeze");
  await hold.reached();
  await serve();
  await doomed.stop("SIGKILL");
  await hold.release();
  await eventually(() => timesDone("round.frozen")).toBe(1);
  expect((await getRound(roundId)).state).toBe("frozen");
});

test("a server takes over from one that is frozen, which does no harm when it wakes", async ({ serve }) => {
  const frozen = await serve();
  const { roundId, families } = await seedFamilies(3, { state: "closed" });
  const hold = await holdWrites("audit_entries");
  await startMove(ADMIN, roundId, "freeze");
  await hold.reached();
  process.kill(frozen.pid, "SIGSTOP");
  await hold.release();
  const other = await serve({ TAKEOVER_SECONDS: "5" });
  await eventually(() => timesDone("round.frozen")).toBe(1);
  await eventually(() => db().$count(roundJobs)).toBe(0);
  await other.stop();

  const before = await tableDigests(["rate_limits"]);
  process.kill(frozen.pid, "SIGCONT");
  await eventually(frozen.output).toContain("job.failed");
  expect(await tableDigests(["rate_limits"])).toEqual(before);
  await drawLottery(ADMIN, roundId, "1 2 3");
  await startMove(ADMIN, roundId, "match");
  await eventually(() => timesDone("round.matched")).toBe(1);
  expect((await fetch(`${frozen.url}/family`, { headers: families[0].headers })).status).toBe(200);
});
