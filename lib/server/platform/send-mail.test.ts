import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { makeCertificates } from "@/test/support/certificates";
import { startStandIn } from "@/test/support/http-stand-in";
import { startSmtpServer } from "@/test/support/smtp";
import { sendMail } from "./send-mail";
import { applySettings, readConfiguration } from "./settings";

const MAIL = { to: "ana@example.org", subject: "Hello", text: "Hello", locale: "en" };
// Still this machine, but not a name that the portal takes for loopback.
const ELSEWHERE = "127.0.0.2";

let certificates;
beforeAll(() => (certificates = makeCertificates(`IP:${ELSEWHERE}`)).remove);

const configure = (env) => applySettings(readConfiguration({ MAIL_FROM: "enroll@example.org", ...env }));

/** `logins` has each sign-in that reached it, and whether that was encrypted. */
async function server(options = {}, accepts = () => true) {
  const logins = [];
  const smtp = await startSmtpServer(0, {
    host: ELSEWHERE,
    key: certificates.key,
    cert: certificates.cert,
    disabledCommands: [],
    allowInsecureAuth: true,
    onAuth({ method, username, password, accessToken }, { secure }, done) {
      logins.push({ method, username, secret: password ?? accessToken, secure });
      done(accepts(accessToken) ? null : new Error("5.7.3 Authentication unsuccessful"), { user: username });
    },
    ...options,
  });
  onTestFinished(smtp.close);
  return { ...smtp, logins, url: smtp.url.replace("//", "//enroll%40example.org:p%40ss@") };
}

// Only Linux answers on the whole of 127.0.0.0/8.
describe.runIf(process.platform === "linux")("beyond loopback", () => {
  it.each(["smtp", "smtps"])(
    "signs in over TLS with %s://, and only to a server that its authority vouches for",
    async (scheme) => {
      const smtp = await server({ secure: scheme === "smtps" });
      const SMTP_URL = smtp.url.replace("smtp", scheme);
      configure({ SMTP_URL });
      await expect(sendMail(MAIL)).rejects.toMatchObject({
        code: "outage",
        message: expect.stringContaining("certificate"),
      });
      configure({ SMTP_URL, SMTP_CA_FILE: certificates.files.ca });
      await sendMail(MAIL);
      expect(smtp.logins).toEqual([{ method: "PLAIN", username: "enroll@example.org", secret: "p@ss", secure: true }]);
      expect(smtp.mails).toHaveLength(1);
    },
  );

  it("sends no password in the clear, unless the setting asks for that", async () => {
    const smtp = await server({ disabledCommands: ["STARTTLS"] });
    for (const query of ["", "?ignoreTLS=true", "?opportunisticTLS=true", "?requireTLS=false"]) {
      configure({ SMTP_URL: smtp.url + query });
      await expect(sendMail(MAIL)).rejects.toThrow("STARTTLS");
    }
    expect(smtp.logins).toEqual([]);
    configure({ SMTP_URL: smtp.url, SMTP_ALLOW_CLEARTEXT_PASSWORD: "true" });
    await sendMail(MAIL);
    expect(smtp.logins).toMatchObject([{ secure: false }]);
  });

  it.each([
    [{}, { grant_type: "client_credentials", scope: "https://outlook.office365.com/.default" }],
    [{ SMTP_OAUTH_REFRESH_TOKEN: "lasting" }, { grant_type: "refresh_token", refresh_token: "lasting" }],
  ])("signs in with XOAUTH2 given %o, keeps the token, and replaces one that is refused", async (env, grant) => {
    const asked = [];
    const issuer = await startStandIn(({ fields }) => [
      200,
      { access_token: `token ${asked.push(fields)}`, expires_in: 3599 },
    ]);
    onTestFinished(issuer.close);
    let good = "token 1";
    const smtp = await server({ authMethods: ["XOAUTH2"] }, (token) => token === good);
    configure({
      SMTP_URL: smtp.url.replace(":p%40ss", ""),
      SMTP_CA_FILE: certificates.files.ca,
      SMTP_OAUTH_TOKEN_URL: issuer.url,
      SMTP_OAUTH_CLIENT_ID: "app",
      SMTP_OAUTH_CLIENT_SECRET: "invented",
      ...env,
    });
    await sendMail(MAIL);
    await sendMail(MAIL);
    expect(asked).toEqual([{ ...grant, client_id: "app", client_secret: "invented" }]);
    good = "token 2";
    await expect(sendMail(MAIL)).rejects.toMatchObject({ code: "outage" });
    await sendMail(MAIL);
    expect(smtp.mails).toHaveLength(3);
    expect(smtp.logins.at(-1)).toEqual({
      method: "XOAUTH2",
      username: "enroll@example.org",
      secret: "token 2",
      secure: true,
    });
  });
});

it.each([
  ["onData", 554, "5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException", "cap"],
  ["onMailFrom", 550, "5.4.5 Daily user sending limit exceeded", "cap"],
  ["onRcptTo", 550, "5.4.5 Daily user sending quota exceeded", "cap"],
  ["onData", 432, "4.3.2 Concurrent connections limit exceeded", "cap"],
  ["onData", 554, "Not today", "refused"],
  ["onRcptTo", 550, "5.7.1 Relaying denied", "refused"],
  ["onRcptTo", 550, "5.1.1 <quota@example.org> is unknown", "address"],
  ["onRcptTo", 552, "5.2.2 Quota exceeded", "address"],
  ["onRcptTo", 450, "4.2.0 Greylisted", "later"],
  ["onMailFrom", 553, "Sender not allowed", "outage"],
])("takes %s's answer %i %s for: %s", async (step, responseCode, words, code) => {
  const refuse = (given, _, done) => {
    given.resume?.();
    done(Object.assign(new Error(words), { responseCode }));
  };
  const smtp = await startSmtpServer(0, { [step]: refuse });
  onTestFinished(smtp.close);
  configure({ SMTP_URL: smtp.url });
  await expect(sendMail(MAIL)).rejects.toMatchObject({ code });
});
