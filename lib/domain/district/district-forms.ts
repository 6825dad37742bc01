import * as z from "zod/mini";
import { ROLES } from "../access/access-rules";
import { optionalEmail, optionalText, requiredEmail, requiredText } from "../platform/office-fields";
import { LEAST_CONTRAST, worstContrast } from "./colour";

const HEX = /^#[0-9a-f]{6}$/;

function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat("en-US", { timeZone });
    // An offset knows nothing of summer time.
    return /^[A-Z]/.test(timeZone);
  } catch {
    return false;
  }
}

// Leaflet throws on a placeholder that it does not know.
const isTileUrl = (url: string): boolean =>
  /^https:\/\/[^\s{}/][^\s{}]*$/.test(url.replace(/\{[szxyr]\}/g, "a")) &&
  ["{z}", "{x}", "{y}"].every((part) => url.includes(part));

export const districtForm = z
  .object({
    name: requiredText("Enter the district’s name.", 100),
    colour: optionalText(20).check(
      z.toLowerCase(),
      z.regex(HEX, "Write the colour as # and six digits or letters, such as #17594f."),
      z.refine(
        (hex) => !HEX.test(hex) || worstContrast(hex) >= LEAST_CONTRAST,
        "This colour is too light for everyone to read links and buttons in. Choose a darker one.",
      ),
    ),
    timeZone: optionalText(100).check(z.refine(isTimeZone, "Choose a time zone.")),
    contactEmail: optionalEmail,
    contactPhone: optionalText(40),
    tileUrl: optionalText(500).check(
      z.refine(
        (url) => url === "" || isTileUrl(url),
        "The tile address must begin with https:// and hold {z}, {x} and {y}.",
      ),
    ),
    tileAttribution: optionalText(200),
    usesCensusGeocoder: z.boolean(),
    geocoderPlace: z.optional(
      optionalText(100).check(
        z.regex(/^([^,]+, ?[A-Za-z]{2})?$/, "Write the town and its state, such as New Haven, CT."),
      ),
    ),
  })
  .check(
    z.refine(({ tileUrl, tileAttribution }) => tileUrl === "" || tileAttribution !== "", {
      path: ["tileAttribution"],
      error: "Enter the credit that the map’s provider asks for.",
    }),
  );
export type DistrictValues = z.input<typeof districtForm>;

export const staffForm = z
  .object({ email: requiredEmail, role: z.enum(ROLES, "Choose a role."), schoolId: z.optional(optionalText(200)) })
  .check(
    z.refine(({ role, schoolId }) => role !== "school" || Boolean(schoolId), {
      path: ["schoolId"],
      error: "Choose the school.",
    }),
  );
export type StaffValues = z.input<typeof staffForm>;
