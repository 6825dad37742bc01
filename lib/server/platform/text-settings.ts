import "server-only";
import { type CountryCode, isSupportedCountry } from "libphonenumber-js/max";
import { z } from "zod";
import { list, secureUrl, wholeNumber } from "./setting-shapes";

export interface TwilioAccount {
  apiUrl: string;
  accountSid: string;
  authToken: string;
  /** A phone number, or a messaging service's id. */
  from: string;
}

export interface TextSettings {
  /** Null in the demo, which sends nothing. */
  twilio: TwilioAccount | null;
  /** Where texts may go. A number without a country code is read as of the first. */
  countries: CountryCode[];
  /** From and until which hour of the district's day a notice may go. */
  hours: [number, number];
  noticesPerMinute: number;
  noticesPerDay: number;
  codesPerDay: number;
}

const HOURS_HELP = "must be two hours of one day, such as 8-21.";
const hours = z
  .string()
  .regex(/^\d\d?-\d\d?$/, HOURS_HELP)
  .transform((text) => text.split("-").map(Number) as [number, number])
  .refine(([from, until]) => from < until && until <= 24, HOURS_HELP);
const country = z.custom<CountryCode>(
  (code) => isSupportedCountry(String(code)),
  "must be a country's code, such as US.",
);

export const TEXT_VARIABLES = {
  TWILIO_ACCOUNT_SID: z
    .string()
    .regex(/^AC[\da-f]{32}$/i, "must be AC and 32 hex digits.")
    .optional(),
  TWILIO_AUTH_TOKEN: z.string().optional(),
  TWILIO_FROM: z
    .string()
    .regex(/^(\+?\d{5,15}|MG[\da-f]{32})$/i, "must be a number such as +12025550100, or a messaging service's id.")
    .optional(),
  TWILIO_API_URL: secureUrl("https://api.twilio.com").default("https://api.twilio.com"),
  TEXT_COUNTRIES: list.pipe(z.array(country).min(1, "must name a country, such as US.")).default(["US"]),
  TEXT_HOURS: hours.default([8, 21]),
  TEXT_NOTICES_PER_MINUTE: wholeNumber(1, 6000).default(30),
  TEXT_NOTICES_PER_DAY: wholeNumber(1, 10_000_000).default(5000),
  TEXT_CODES_PER_DAY: wholeNumber(1, 10_000_000).default(1000),
};

export function textSettings(given: z.output<z.ZodObject<typeof TEXT_VARIABLES>>): TextSettings | null {
  if (!given.TWILIO_ACCOUNT_SID) return null;
  return {
    twilio: {
      apiUrl: given.TWILIO_API_URL.replace(/\/$/, ""),
      accountSid: given.TWILIO_ACCOUNT_SID,
      authToken: given.TWILIO_AUTH_TOKEN!,
      from: given.TWILIO_FROM!,
    },
    countries: given.TEXT_COUNTRIES,
    hours: given.TEXT_HOURS,
    noticesPerMinute: given.TEXT_NOTICES_PER_MINUTE,
    noticesPerDay: given.TEXT_NOTICES_PER_DAY,
    codesPerDay: given.TEXT_CODES_PER_DAY,
  };
}

export const DEMO_TEXTS: TextSettings = {
  twilio: null,
  countries: ["US"],
  hours: [0, 24],
  noticesPerMinute: 600,
  noticesPerDay: 5000,
  codesPerDay: 1000,
};
