import "server-only";
import { parsePhoneNumberFromString } from "libphonenumber-js/max";
import { channelOf } from "@/lib/domain/platform/channels";
import { normalizeEmail } from "@/lib/domain/platform/email";
import { settings } from "./settings";

const TEXTABLE = ["MOBILE", "FIXED_LINE_OR_MOBILE", "VOIP"];

/**
 * The one spelling under which a number is stored, or null if the district does not text it. Countries are told apart
 * even where they share +1, and numbers that charge their callers are left out.
 */
export function normalizePhone(typed: string): string | null {
  const countries = settings().texts?.countries ?? [];
  const number = parsePhoneNumberFromString(typed.replace(/\p{Cf}/gu, "").trim(), {
    defaultCountry: countries[0],
    extract: false,
  });
  const isTextable =
    number?.country && countries.includes(number.country) && !number.ext && TEXTABLE.includes(number.getType() ?? "");
  return isTextable ? number.number : null;
}

export const normalizeAddress = (typed: string): string | null =>
  channelOf(typed.normalize("NFKC")) === "mail" ? normalizeEmail(typed) : normalizePhone(typed);

/** An email as it is, and a number as people write it. */
export const showAddress = (address: string): string =>
  channelOf(address) === "mail" ? address : (parsePhoneNumberFromString(address)?.formatInternational() ?? address);
