import { isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import { notices } from "@/db/schema";
import { COMMAND_LINE } from "@/lib/server/access/actor";
import { grantRole } from "@/lib/server/access/staff-roles";
import { wakeSender } from "@/lib/server/notices/enqueue-notices";
import { channelState } from "@/lib/server/notices/pace";
import { openFreshDatabase } from "@/test/support/database";
import { ADMIN, child, school, seedRound } from "@/test/support/rounds";
import { passTime } from "@/test/support/services";
import { startSmtpServer } from "@/test/support/smtp";
import { expect, inspect, signIn } from "./support/fixtures";
import { eventually, test } from "./support/servers";
import { signInByMail } from "./support/sign-in";

let database;
test.beforeEach(async () => void (database = await openFreshDatabase()));
test.afterEach(() => database.close());

const sent = () => db().$count(notices, isNotNull(notices.sentAt));

async function skipPause() {
  await passTime("70 seconds");
  await db().transaction((tx) => wakeSender(tx));
}

test("through a cap, an outage and a restart, each family gets one notice, and sign-in goes on", async ({
  serve,
  smtp,
  browser,
}) => {
  smtp.cap.left = 15;
  let server = await serve();
  await grantRole(COMMAND_LINE, ADMIN.email, "admin");
  const pageAt = ({ url }) => browser.newPage({ baseURL: url });
  const admin = await pageAt(server);
  await signIn(admin.context(), ADMIN.email, server.url);
  const children = Array.from({ length: 60 }, (_, index) => child(`c${index}`, ["Oak"]));
  await seedRound({ state: "published", schools: [school("Oak", 5)], children });
  await eventually(async () => (await channelState("mail")).cause).toBe("cap");
  await admin.goto("/admin/notices");
  await expect(admin.getByText(/Mail: 45 waiting. The last goes at about/)).toBeVisible();
  await inspect(admin, "notices");

  // The server's next minute.
  smtp.cap.left = 15;
  await skipPause();
  await eventually(sent).toBe(27);
  const parent = await pageAt(server);
  await signInByMail(parent, smtp, "parent@example.org");

  await smtp.close();
  await skipPause();
  await eventually(async () => (await channelState("mail")).cause).toBe("fault");
  await admin.reload();
  await expect(admin.getByRole("row", { name: /ECONNREFUSED.*Will try again/ })).toBeVisible();
  await parent.goto("/sign-in?email=other@example.org");
  await parent.getByRole("button", { name: "Email me a code" }).click();
  await expect(parent.getByText("no code was sent")).toBeVisible();
  await Promise.all([admin.close(), parent.close()]);

  await server.stop();
  const back = await startSmtpServer(smtp.port);
  await skipPause();
  server = await serve();
  for (const total of [39, 51, 60]) {
    await eventually(sent).toBe(total);
    back.cap.left = 15;
    await skipPause();
  }
  await back.close();
  const told = [...smtp.mails, ...back.mails].map(({ to }) => to).filter((to) => to.startsWith("c"));
  expect(told.sort()).toEqual(children.map(({ guardianEmail }) => guardianEmail).sort());

  const { headers } = await fetch(`${server.url}/api/ping`);
  expect(headers.get("keep-alive"), "longer than a load balancer's 60 seconds").toBe("timeout=125");
});
