import { expect, it } from "vitest";
import { readConfiguration } from "./settings";

const MAIL = { SMTP_URL: "smtp://127.0.0.1:25", MAIL_FROM: "enroll@example.org" };

it("names every missing setting at once", () => {
  expect(() => readConfiguration({})).toThrow(/SMTP_URL is missing[^]*MAIL_FROM is missing/);
});

it.each([
  [{ HOST: "0.0.0.0" }, "PUBLIC_URL is missing"],
  [{ PUBLIC_URL: "http://enroll.example.org" }, "PUBLIC_URL must begin with https://"],
  [{ PUBLIC_URL: "https://example.org/enroll" }, "PUBLIC_URL must have no path"],
  [{ PUBLIC_URL: "example.org" }, "PUBLIC_URL is not valid"],
  [{ DATABASE_URL: "mysql://localhost/db" }, "DATABASE_URL is not valid"],
  [{ TRUSTED_PROXIES: "yes" }, "TRUSTED_PROXIES must be a whole number"],
  [{ SMTP_CA_FILE: "/no/such/file" }, "SMTP_CA_FILE cannot be read"],
  [{ SMTP_OAUTH_CLIENT_ID: "app" }, "SMTP_OAUTH_TOKEN_URL goes with"],
  [{ SMTP_OAUTH_TOKEN_URL: "https://example.org" }, "SMTP_URL must name the mailbox"],
  [{ TWILIO_AUTH_TOKEN: "invented" }, "TWILIO_ACCOUNT_SID goes with"],
  [{ TWILIO_API_URL: "http://example.org" }, "TWILIO_API_URL must begin with https://"],
  [{ TEXT_COUNTRIES: "US,USA" }, "must be a country's code"],
  [{ TEXT_HOURS: "21-8" }, "TEXT_HOURS must be two hours"],
  [{ OIDC_ISSUER: "https://login.microsoftonline.com/common/v2.0" }, "must name your own tenant"],
])("refuses %o", (given, message) => {
  expect(() => readConfiguration({ ...MAIL, ...given })).toThrow(message);
});

it("treats an empty setting as absent", () => {
  expect(readConfiguration({ ...MAIL, DATABASE_URL: "", HOST: "" })).toMatchObject({
    host: "127.0.0.1",
    databaseUrl: undefined,
  });
});
