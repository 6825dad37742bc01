import "server-only";
import { z } from "zod";
import { InputError } from "@/lib/domain/platform/input-error";
import { checkMailVariables, MAIL_VARIABLES, mailSettings, type MailSettings } from "./mail-settings";
import { isLoopback, isSecure, list, together, url, wholeNumber } from "./setting-shapes";
import { DEMO_TEXTS, TEXT_VARIABLES, textSettings, type TextSettings } from "./text-settings";

export interface Settings {
  demo: boolean;
  /** The folder of the installed package, which holds the migrations, the messages and the portal's build. */
  root: string;
  host: string;
  publicUrl: string;
  databaseUrl: string;
  /** Null in the demo, which sends nothing. */
  mail: MailSettings | null;
  /** Null unless the district sends texts. */
  texts: TextSettings | null;
  /** How long a server may be silent before the others take its work. */
  takeoverSeconds: number;
  /** How many proxies stand in front, and so how much of X-Forwarded-For can be believed. */
  trustedProxies: number;
  censusGeocoderUrl: string;
  /** `chain` is null for drand's public network. */
  beacon: { relays: string[]; chain: z.output<typeof chainInfo> | null };
  /** The district's OpenID Connect provider, if staff sign in through one. */
  oidc: { issuer: string; clientId: string; clientSecret: string } | null;
}

const databaseUrl = url(/^postgres(ql)?$/, "postgres://fairseat:PASSWORD@localhost/fairseat").optional();

export const RELAYS = ["https://api.drand.sh", "https://drand.cloudflare.com"];
const relays = z
  .string()
  .transform((text) => (text === "none" ? [] : text.split(/[\s,]+/).filter(Boolean)))
  .pipe(z.array(url(/^https?$/, "https://api.drand.sh")));

const hex = (digits: number): z.ZodString =>
  z.string().regex(new RegExp(`^[\\da-f]{${digits}}$`), `must be ${digits} hex digits.`);
const chainInfo = z
  .object({ hash: hex(64), public_key: hex(192), genesis_time: z.int().min(0), period: z.int().min(1) })
  .transform(({ hash, public_key: publicKey, genesis_time: genesis, period }) => ({
    hash,
    publicKey,
    genesis,
    period,
  }));

function parseChain(text: string, context: z.RefinementCtx): unknown {
  try {
    return JSON.parse(text);
  } catch {
    context.addIssue("must be the JSON that the network's relay gives at /info.");
    return z.NEVER;
  }
}

const environment = z
  .object({
    DATABASE_URL: databaseUrl,
    ...MAIL_VARIABLES,
    ...TEXT_VARIABLES,
    HOST: z.string().default("127.0.0.1"),
    PUBLIC_URL: url(/^https?$/, "https://enroll.example.org")
      .pipe(
        z
          .string()
          .refine(isSecure, "must begin with https://, or sessions could be stolen.")
          .refine((text) => new URL(text).pathname === "/", "must have no path."),
      )
      .optional(),
    TRUSTED_PROXIES: wholeNumber(0, 100).default(0),
    TAKEOVER_SECONDS: wholeNumber(5, 3600).default(120),
    CENSUS_GEOCODER_URL: url(/^https?$/, "https://geocoding.geo.census.gov").default(
      "https://geocoding.geo.census.gov",
    ),
    BEACON_RELAYS: relays.default(RELAYS),
    BEACON_CHAIN: z.string().transform(parseChain).pipe(chainInfo).optional(),
    OIDC_ISSUER: url(/^https?$/, "https://accounts.google.com")
      .pipe(
        z
          .string()
          .refine(isSecure, "must begin with https://, or sign-ins could be forged.")
          .refine(
            (issuer) => !/\/(common|organizations|consumers)\/v2\.0\/?$/.test(issuer),
            "must name your own tenant. Example: https://login.microsoftonline.com/TENANT_ID/v2.0",
          ),
      )
      .optional(),
    OIDC_CLIENT_ID: z.string().optional(),
    OIDC_CLIENT_SECRET: z.string().optional(),
  })
  .superRefine(together("OIDC_ISSUER", "OIDC_CLIENT_ID", "OIDC_CLIENT_SECRET"))
  .superRefine(checkMailVariables)
  .superRefine(together("TWILIO_ACCOUNT_SID", "TWILIO_AUTH_TOKEN", "TWILIO_FROM"))
  .refine((given) => given.PUBLIC_URL || isLoopback(given.HOST), {
    path: ["PUBLIC_URL"],
    error: "is missing. It is needed when HOST is not loopback. Example: https://enroll.example.org",
  });

type Variables = Record<string, string | undefined>;

function check<Shape extends z.ZodType>(shape: Shape, variables: Variables): z.output<Shape> {
  const result = shape.safeParse(Object.fromEntries(Object.entries(variables).filter(([, value]) => value)));
  if (result.success) return result.data;
  const problems = result.error.issues.map((issue) => `  ${issue.path.join(".")} ${issue.message}`);
  throw new InputError(["These settings need attention (see .env.example):", ...problems].join("\n"));
}

export function readDatabaseUrl(variables: Variables): string | undefined {
  return check(z.object({ DATABASE_URL: databaseUrl }), variables).DATABASE_URL;
}

/** The public keys that backups are encrypted to. */
export function readBackupKeys(variables: Variables): string[] {
  return check(z.object({ BACKUP_PUBLIC_KEYS: list.default([]) }), variables).BACKUP_PUBLIC_KEYS;
}

/** The settings that are known before the port and the database are. */
export type Configuration = Omit<Settings, "root" | "publicUrl" | "databaseUrl"> &
  Partial<Pick<Settings, "publicUrl" | "databaseUrl">>;

export function readConfiguration(variables: Variables): Configuration {
  const given = check(environment, variables);
  return {
    demo: false,
    host: given.HOST,
    publicUrl: given.PUBLIC_URL && new URL(given.PUBLIC_URL).origin,
    databaseUrl: given.DATABASE_URL,
    mail: mailSettings(given),
    texts: textSettings(given),
    takeoverSeconds: given.TAKEOVER_SECONDS,
    trustedProxies: given.TRUSTED_PROXIES,
    censusGeocoderUrl: given.CENSUS_GEOCODER_URL,
    beacon: { relays: given.BEACON_RELAYS, chain: given.BEACON_CHAIN ?? null },
    oidc: given.OIDC_ISSUER
      ? { issuer: given.OIDC_ISSUER, clientId: given.OIDC_CLIENT_ID!, clientSecret: given.OIDC_CLIENT_SECRET! }
      : null,
  };
}

export const publicUrlOf = ({ publicUrl, host }: Configuration, port: number): string =>
  publicUrl ?? `http://${host === "::1" ? "[::1]" : host}:${port}`;

/** The demo reads no variable, so that nothing can point it at a real database or open it to a network. */
export const DEMO_CONFIGURATION: Configuration = {
  demo: true,
  host: "127.0.0.1",
  mail: null,
  texts: DEMO_TEXTS,
  takeoverSeconds: 120,
  trustedProxies: 0,
  censusGeocoderUrl: environment.shape.CENSUS_GEOCODER_URL.parse(undefined),
  beacon: { relays: RELAYS, chain: null },
  oidc: null,
};

// Next's bundles each have their own copy of this module.
const shared = globalThis as { fairseatSettings?: Settings };

export function applySettings(given: Settings): void {
  shared.fairseatSettings = given;
}

export function settings(): Settings {
  if (!shared.fairseatSettings) throw new Error("No settings. Start the portal with `fairseat serve` or `demo`.");
  return shared.fairseatSettings;
}
