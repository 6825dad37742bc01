import { spawn, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { freePort } from "@/db/embedded/index";
import { COMMAND_LINE } from "@/lib/server/access/actor";
import { grantRole } from "@/lib/server/access/staff-roles";
import { makeCertificates } from "@/test/support/certificates";
import { openFreshDatabase, ROOT } from "@/test/support/database";
import { launchPortal } from "@/test/support/portal";
import { ADMIN } from "@/test/support/rounds";
import { addHomeToDistrict, rankSchools, startApplication, submitList } from "./support/family";
import { expect, test as base } from "./support/fixtures";
import { importFile } from "./support/imports";
import { mailText } from "./support/mail";
import { closeByClicking, createByClicking, follow, openByClicking, runByClicking } from "./support/office";
import { signInByMail } from "./support/sign-in";

/** The configuration of docs/operations.md, with only its ports and files changed. */
function writeConfiguration(folder, places) {
  const [, documented] = /```nginx\n([^]*?)```/.exec(readFileSync(path.join(ROOT, "docs/operations.md"), "utf8"));
  const site = Object.entries(places).reduce((text, [usual, ours]) => {
    expect(text).toContain(usual);
    return text.replaceAll(usual, ours);
  }, documented);
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (kind) => `${kind}_temp_path ${folder}/${kind};`,
  );
  writeFileSync(
    `${folder}/nginx.conf`,
    `daemon off; master_process off; pid ${folder}/pid; events {} http { access_log off; ${temporary.join(" ")}\n${site} }`,
  );
}

const test = base.extend({
  ignoreHTTPSErrors: true,
  async portal({ smtp }, use) {
    const { files, remove } = makeCertificates();
    const folder = path.dirname(files.ca);
    const [inner, outer, plain] = [await freePort(), await freePort(), await freePort()];
    writeConfiguration(folder, {
      "listen 443": `listen 127.0.0.1:${outer}`,
      "listen 80;": `listen 127.0.0.1:${plain};`,
      "127.0.0.1:3000": `127.0.0.1:${inner}`,
      "/etc/ssl/enroll/fullchain.pem": files.cert,
      "/etc/ssl/enroll/privkey.pem": files.key,
      "/var/log/nginx": folder,
    });
    const nginx = spawn("nginx", ["-c", `${folder}/nginx.conf`, "-e", "stderr"], { stdio: "inherit" });
    const publicUrl = `https://127.0.0.1:${outer}`;
    const database = await openFreshDatabase({ publicUrl });
    const env = {
      DATABASE_URL: database.url,
      SMTP_URL: smtp.url,
      MAIL_FROM: "enroll@example.org",
      PUBLIC_URL: publicUrl,
      TRUSTED_PROXIES: "1",
      BEACON_RELAYS: "none",
      NODE_EXTRA_CA_CERTS: files.ca,
    };
    const portal = await launchPortal(["serve", "--port", String(inner)], env);
    await use({ ...portal, env, accessLog: () => readFileSync(`${folder}/fairseat.log`, "utf8") });
    nginx.kill();
    await portal.stop();
    await database.close();
    remove();
  },
});

test.skip(spawnSync("nginx", ["-v"]).status !== 0, "nginx is not installed");

test("a round runs behind nginx with TLS, as the manual sets it up", async ({ page, browser, smtp, portal }) => {
  await grantRole(COMMAND_LINE, ADMIN.email, "admin");
  await addHomeToDistrict();
  await signInByMail(page, smtp, ADMIN.email);
  await createByClicking(page, "Kindergarten");

  // Over the megabyte that nginx allows unless it is told otherwise.
  const text = `school_id,name,grade,seats\nNear,Near School,K,1${`${" ".repeat(5000)}\n`.repeat(300)}`;
  await importFile(page, "Schools", { name: "schools.csv", text });
  await openByClicking(page);

  const family = await browser.newPage();
  await signInByMail(family, smtp, "parent@example.org");
  const id = await startApplication(family);
  await rankSchools(family, ["Near"]);
  await submitList(family);

  await closeByClicking(page);
  await runByClicking(page);
  expect(await mailText(smtp, "parent@example.org", "Your result is ready")).toContain(`${portal.url}/family`);
  await family.goto(`/family/${id}/result`);
  await expect(family.getByRole("heading", { name: "Zoë has a seat at Near School" })).toBeVisible();
  await family.close();

  await follow(page, "Check");
  await expect(page.getByText(`The portal answers at ${portal.url}.`)).toBeVisible();
  expect(portal.accessLog()).toContain("/api/auth/callback/email");
  expect(portal.accessLog()).not.toContain("example.org");
});
