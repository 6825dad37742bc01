import { isNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { freePort } from "@/db/embedded";
import { notices, signInCodes } from "@/db/schema";
import { openFreshDatabase } from "@/test/support/database";
import { tableDigests } from "@/test/support/digests";
import { launchPortal } from "@/test/support/portal";
import { startTwilio } from "@/test/support/twilio";
import { openClient } from "./access/client";
import { listActions, listAddresses } from "./access/entrances";
import { completeScene, DETAILS, EMAILS, PLANTED, setScene } from "./access/scene";
import { actionRows, addressRows, EVERYONE } from "./access/table";
import { expect, test as base } from "./support/fixtures";

const STRANGERS = ["nobody", "otherGuardian", "otherSchool"];

const test = base.extend({
  // As behind a proxy that ends TLS, which is when the strictest cookies and headers apply.
  async portal({ smtp }, use) {
    const port = await freePort();
    const publicUrl = `https://127.0.0.1:${port}`;
    const database = await openFreshDatabase({ publicUrl });
    const mail = { SMTP_URL: smtp.url, MAIL_FROM: "enroll@example.org" };
    const twilio = await startTwilio();
    const env = { ...mail, ...twilio.env, DATABASE_URL: database.url, PUBLIC_URL: publicUrl };
    const portal = await launchPortal(["serve", "--port", String(port)], env);
    await use({ ...portal, url: `http://127.0.0.1:${port}` });
    await portal.stop();
    twilio.close();
    await database.close();
  },
});

/** While `work` runs, any query that reads one of the tables fails. */
async function withoutTables(names, work) {
  const rename = (from, to) => db().execute(sql.raw(`alter table ${from} rename to ${to}`));
  for (const name of names) await rename(name, `hidden_${name}`);
  await work();
  for (const name of names) await rename(`hidden_${name}`, name);
}

// Playwright records each `expect` as a step, which is slow by the thousand. So these gather what is wrong instead.
function problemsOf(name, role, answers, outcomes) {
  return answers.flatMap(({ outcome, status, headers, text }) => {
    const isPage = name.startsWith("PAGE");
    const isPrivate = isPage || DETAILS.test(text) || headers.has("content-disposition");
    const policy = headers.get("content-security-policy");
    return [
      !outcomes.includes(outcome) && `is ${outcome} (${status})`,
      (outcome === "refused" || STRANGERS.includes(role)) && DETAILS.test(text) && "sees the child’s details",
      isPrivate && !headers.get("cache-control")?.includes("no-store") && "gets an answer that can be cached",
      !/script-src 'self' 'nonce-[^' ]+';.*frame-ancestors 'none'/.test(policy) && "gets no content security policy",
    ].flatMap((problem) => (problem ? `${name}: ${role} ${problem}` : []));
  });
}

async function checkUnpublished(client, { open, matched }, smtp) {
  const rows = addressRows({ open: { ...open, ...matched }, matched, published: matched });
  const problems = [];
  // A page that answers without these tables cannot have shown a result, in any wording.
  await withoutTables(["placements", "school_outcomes", "repairs"], async () => {
    for (const [name, roles, where] of rows.filter(([name]) => /^(PAGE|GET)/.test(name))) {
      for (const role of ["nobody", "guardian", "school", "staff"].filter((role) => roles.includes(role))) {
        const answers = await client.visit(role, name, where);
        problems.push(...problemsOf(name, role, answers, ["allowed", "refused", "status 409"]));
      }
    }
    const [trial] = await client.call("guardian", "app/family/[applicationId]/actions.ts tryOrderAction", [
      matched.child,
      ["B"],
    ]);
    expect(trial.outcome).toBe("refused");
    const preview = await client.send("admin", `/admin/rounds/${matched.round}/results/${matched.child}`);
    expect(preview.outcome, "the admin’s preview does read the result").toBe("fault");
    expect((await client.send("school", `/school?school=A&year=${matched.year}`)).text).not.toMatch(DETAILS);
  });
  expect.soft(problems).toEqual([]);
  expect(await tableDigests()).toMatchObject({ seats: null, waits: null, notices: null });
  expect(smtp.mails).toEqual([]);
}

async function checkRefused(rows) {
  await expect.poll(() => db().$count(notices, isNull(notices.sentAt))).toBe(0);
  // A refused try still counts towards its caller's rate limit.
  const before = await tableDigests(["rate_limits"]);
  const problems = [];
  for (const { name, roles, ask } of rows) {
    const refused = EVERYONE.filter((role) => !roles.includes(role));
    const found = refused.map(async (role) => problemsOf(name, role, await ask(role), ["refused"]));
    problems.push(...(await Promise.all(found)).flat());
  }
  expect.soft(problems).toEqual([]);
  expect(await tableDigests(["rate_limits"])).toEqual(before);
}

/** These are the very requests that the others were refused, which shows that it was not for their arguments. */
async function checkAllowed(rows) {
  const problems = [];
  for (const { name, roles, ask } of rows) {
    const found = roles.map(async (role) => {
      const answers = await ask(role);
      const ledAway = name.startsWith("PAGE") && answers.some(({ status }) => status !== 200);
      return [...problemsOf(name, role, answers, ["allowed"]), ...(ledAway ? [`${name}: ${role} is led away`] : [])];
    });
    problems.push(...(await Promise.all(found)).flat());
  }
  expect.soft(problems).toEqual([]);
}

async function checkLog(client, portal, { open }) {
  const logged = () => portal.output().match(/"code":"42P01"/g)?.length ?? 0;
  await withoutTables(["guardians"], async () => {
    for (const request of [
      () => client.send("guardian", "/family"),
      () => client.send("guardian", `/api/children/${open.child}/ranking`),
      () => client.send("staff", `/admin/rounds/${open.round}/applicants?text=${PLANTED.guardianEmail}`),
    ]) {
      const before = logged();
      expect((await request()).outcome).toBe("fault");
      await expect.poll(logged).toBeGreaterThan(before);
    }
  });
  expect(portal.output()).not.toMatch(DETAILS);
}

async function checkSignIn(client, smtp) {
  const email = "newcomer@example.org";
  const csrf = await client.send("nobody", "/api/auth/csrf");
  const cookie = csrf.headers.getSetCookie().map((each) => each.split(";")[0]);
  const askForCode = (more) =>
    client.send("nobody", "/api/auth/signin/email", {
      method: "POST",
      headers: { cookie: cookie.join("; ") },
      body: new URLSearchParams({ ...JSON.parse(csrf.text), email, ...more }),
    });
  const useCode = async () => {
    const [token] = /\d{8}/.exec(smtp.mailsTo(email).at(-1).text);
    const { headers } = await client.send(
      "nobody",
      `/api/auth/callback/email?${new URLSearchParams({ email, token })}`,
    );
    return headers.getSetCookie().find((each) => each.startsWith("__Host-fairseat-session="));
  };

  expect((await askForCode({ padding: "x".repeat(10_000) })).status).toBe(413);
  expect(smtp.mailsTo(email)).toEqual([]);

  const unknown = await askForCode();
  const known = await askForCode({ email: EMAILS.guardian });
  expect([known.status, known.headers.get("location")]).toEqual([unknown.status, unknown.headers.get("location")]);

  await db()
    .update(signInCodes)
    .set({ expires: sql`now()` });
  expect(await useCode()).toBeUndefined();

  await askForCode();
  expect((await useCode()).split("; ")).toEqual(
    expect.arrayContaining(["HttpOnly", "Secure", "SameSite=Lax", "Path=/"]),
  );
  expect(csrf.headers.get("strict-transport-security")).toContain("max-age=");
}

test("every page, route and action lets in the roles of the table, and no other", async ({ portal, smtp }) => {
  const unpublished = await setScene();
  const client = await openClient(portal.url);
  await test.step("an unpublished result is out of reach", () => checkUnpublished(client, unpublished, smtp));

  const scene = await completeScene(unpublished);
  const asking = (send) => (row) => ({ name: row[0], roles: row[1], ask: (role) => send(role, row[0], row[2]) });
  const rows = [...addressRows(scene).map(asking(client.visit)), ...actionRows(scene).map(asking(client.call))];
  const signOut = rows.splice(-1);
  const names = [...rows, ...signOut].map(({ name }) => name);
  expect([...new Set(names)].sort(), "each needs a row in e2e/access/table.ts").toEqual(
    [...listAddresses(), ...listActions().keys()].sort(),
  );
  expect((await client.send("staff", `/admin/rounds/${scene.open.round}/applicants`)).text).toMatch(DETAILS);

  const desk = (role) => client.send(role, `/school?year=${scene.published.year}`);
  expect((await desk("school")).text).toMatch(DETAILS);
  expect(await desk("otherSchool")).toMatchObject({ status: 200, text: expect.not.stringMatching(DETAILS) });

  await test.step("the other roles are refused, and change nothing", () => checkRefused(rows));
  await test.step("a fault is logged without the child’s details", () => checkLog(client, portal, scene));
  await test.step("the table’s roles get in", () => checkAllowed(rows));
  await test.step("the role that the admin has just removed has ended", async () => {
    expect((await client.send("staff", "/admin")).status).toBe(404);
    expect((await client.send("staff", "/family")).status).toBe(200);
  });
  await test.step("signing out ends the session", async () => {
    await checkAllowed(signOut);
    expect((await client.send("guardian", "/family")).outcome).toBe("refused");
  });
  await test.step("sign-in is bounded, its codes expire and its cookie is safe", () => checkSignIn(client, smtp));
});
