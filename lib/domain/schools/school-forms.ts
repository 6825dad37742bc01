import * as z from "zod/mini";
import { optionalText, reason, REASON_LENGTH, requiredText } from "../platform/office-fields";
import { ATTRIBUTE_KINDS } from "./attributes";
import { normalizeGrade } from "./grades";

const coordinate = (axis: string, example: string) =>
  optionalText(30).check(z.regex(/^(-?\d{1,3}(\.\d+)?)?$/, `Write the ${axis} in degrees, such as ${example}.`));

export const schoolForm = z
  .object({
    id: requiredText("Enter the school’s id.", 200),
    name: requiredText("Enter the school’s name.", 200),
    campusId: optionalText(200).check(z.overwrite((typed) => typed.normalize("NFKC").toUpperCase())),
    address: optionalText(500),
    latitude: coordinate("latitude", "42.3601"),
    longitude: coordinate("longitude", "-71.0589"),
    website: optionalText(2000),
    scored: z.optional(z.boolean()),
    description: z.string().check(
      z.overwrite((typed) => typed.replace(/[^\P{Cc}\n]|\p{Cs}/gu, "").trim()),
      z.maxLength(10_000, "Use 10,000 characters or fewer."),
    ),
    reason: optionalText(REASON_LENGTH),
  })
  .check(
    z.refine(({ latitude, longitude }) => !latitude === !longitude, {
      path: ["longitude"],
      error: "Give both coordinates, or neither.",
    }),
  );
export type SchoolValues = z.input<typeof schoolForm>;

export const seatsForm = z.object({
  grade: requiredText("Enter a grade.", 200).check(
    z.overwrite(normalizeGrade),
    z.regex(/^(?!(PK|K|\d+) ?([-–/]|TO) ?\d)[^,;]*$/, "Enter one grade at a time."),
  ),
  seats: optionalText(20).check(z.regex(/^\d{1,6}$/, "Enter the seats as a whole number, 0 or more.")),
  previousApplicants: optionalText(20).check(z.regex(/^\d{0,6}$/, "Enter last year’s applicants as a whole number.")),
  quotas: optionalText(10_000),
  requiredFacts: z.optional(z.array(z.string())),
  reason: optionalText(REASON_LENGTH),
});
export type SeatsValues = z.input<typeof seatsForm>;

const localized = (most: number) => z.record(z.string().check(z.maxLength(20)), z.optional(optionalText(most)));

/** What a school's own staff keep. None of it bears on a placement. */
export const profileForm = z.object({
  website: schoolForm.shape.website,
  description: schoolForm.shape.description,
  values: z.optional(z.record(z.string(), localized(2000))),
});

export const attributeForm = z.object({
  id: z
    .string()
    .check(
      z.regex(/^[a-z][a-z0-9_]{0,39}$/, "Write the column’s name in small letters, digits and _, such as uniform."),
    ),
  kind: z.enum(ATTRIBUTE_KINDS),
  label: localized(80).check(
    z.refine(({ en }) => Boolean(en), { path: ["en"], error: "Enter the name that families read." }),
  ),
});
export type AttributeValues = z.input<typeof attributeForm>;
export type ProfileValues = z.input<typeof profileForm>;

export const closingForm = z.object({
  schoolId: requiredText("Choose a school.", 200),
  grade: optionalText(200),
  reason,
});
export type ClosingValues = z.input<typeof closingForm>;
