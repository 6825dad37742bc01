import "server-only";
import { readFileSync } from "node:fs";
import { z } from "zod";
import { secureUrl, together, url } from "./setting-shapes";

export interface MailSettings {
  smtpUrl: string;
  from: string;
  /** A private authority's certificate, in PEM. */
  ca?: string;
  allowCleartext?: boolean;
  /** With a refresh token as Google wants it, and otherwise as the app itself, as Microsoft does. */
  oauth?: { tokenUrl: string; clientId: string; clientSecret: string; scope: string; refreshToken?: string };
}

function readCertificate(file: string, context: z.RefinementCtx): string {
  try {
    const pem = readFileSync(file, "utf8");
    if (!pem.includes("BEGIN CERTIFICATE")) context.addIssue("must name a certificate in PEM form.");
    return pem;
  } catch (error) {
    context.addIssue(`cannot be read (${(error as NodeJS.ErrnoException).code}).`);
    return z.NEVER;
  }
}

export const MAIL_VARIABLES = {
  SMTP_URL: url(/^smtps?$/, "smtps://USER:PASSWORD@mail.example.org"),
  MAIL_FROM: z
    .string({ error: "is missing. Example: Enrollment <enroll@example.org>" })
    .regex(/^[^\r\n]+@[^\r\n]+$/, "must hold an email address."),
  SMTP_CA_FILE: z.string().transform(readCertificate).optional(),
  SMTP_ALLOW_CLEARTEXT_PASSWORD: z.stringbool("must be true or false.").default(false),
  SMTP_OAUTH_TOKEN_URL: secureUrl("https://login.microsoftonline.com/TENANT_ID/oauth2/v2.0/token").optional(),
  SMTP_OAUTH_CLIENT_ID: z.string().optional(),
  SMTP_OAUTH_CLIENT_SECRET: z.string().optional(),
  SMTP_OAUTH_SCOPE: z.string().default("https://outlook.office365.com/.default"),
  SMTP_OAUTH_REFRESH_TOKEN: z.string().optional(),
};
type Given = z.output<z.ZodObject<typeof MAIL_VARIABLES>>;

export function checkMailVariables(given: Given, context: z.RefinementCtx): void {
  together("SMTP_OAUTH_TOKEN_URL", "SMTP_OAUTH_CLIENT_ID", "SMTP_OAUTH_CLIENT_SECRET")(given, context);
  if (!given.SMTP_OAUTH_TOKEN_URL || !URL.canParse(given.SMTP_URL) || new URL(given.SMTP_URL).username) return;
  context.addIssue({
    code: "custom",
    path: ["SMTP_URL"],
    message: "must name the mailbox for OAuth. Example: smtp://enroll%40example.org@smtp.office365.com:587",
  });
}

export const mailSettings = (given: Given): MailSettings => ({
  smtpUrl: given.SMTP_URL,
  from: given.MAIL_FROM,
  ca: given.SMTP_CA_FILE,
  allowCleartext: given.SMTP_ALLOW_CLEARTEXT_PASSWORD,
  oauth: given.SMTP_OAUTH_TOKEN_URL
    ? {
        tokenUrl: given.SMTP_OAUTH_TOKEN_URL,
        clientId: given.SMTP_OAUTH_CLIENT_ID!,
        clientSecret: given.SMTP_OAUTH_CLIENT_SECRET!,
        scope: given.SMTP_OAUTH_SCOPE,
        refreshToken: given.SMTP_OAUTH_REFRESH_TOKEN,
      }
    : undefined,
});
