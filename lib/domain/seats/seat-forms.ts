import * as z from "zod";

const words = (whenEmpty: string, most: number) =>
  z
    .string()
    .trim()
    .min(1, whenEmpty)
    .max(most, `Keep it to ${most} characters.`)
    .regex(/^[^\0]*$/, "Remove the hidden characters.");
const count = (what: string, least: number, most: number) =>
  z
    .string()
    .trim()
    .refine(
      (typed) => /^\d+$/.test(typed) && Number(typed) >= least && Number(typed) <= most,
      `Enter ${what} as a whole number from ${least} to ${most}.`,
    )
    .transform(Number);

const reason = words("Give a reason.", 500);
const schoolId = words("Choose a school.", 200);
const grade = words("Choose a grade.", 80);
const studentId = words("Enter the student ID.", 200);

export const offerRulesForm = z.object({
  nearestFallback: z.boolean(),
  pace: z.enum(["automatic", "batches"]),
  offerHours: count("the hours", 1, 720),
  /** A day in the district's time zone, or empty. */
  acceptBy: z.union([z.literal(""), z.iso.date()], "Enter a real date, or leave it empty."),
});
export const addSeatsForm = z.object({ seats: count("the seats", 1, 5000), type: z.string(), reason });
export const placementForm = z.object({ schoolId, reason });
export const mailRateForm = z.object({ mailPerMinute: count("the rate", 1, 6000) });

export const priorityRepairForm = z.object({
  studentId,
  schoolId,
  criterion: words("Choose a priority.", 60),
  met: z.enum(["yes", "no"]),
  reason,
});
export const seatsRepairForm = z.object({ schoolId, grade, seats: count("the seats", 0, 100_000), reason });
// As the files' readers write a type.
const asType = (typed: string): string => typed.trim().normalize("NFKC").toLowerCase();
export const typeRepairForm = z.object({
  studentId,
  type: z
    .union([z.literal(""), words("Enter a type, or leave it empty.", 200)])
    .transform((typed) => asType(typed) || null),
  reason,
});
export const quotaRepairForm = z.object({
  schoolId,
  grade,
  type: words("Enter the type.", 200).transform(asType),
  cap: count("the quota", 0, 100_000),
  reason,
});
export const rankingRepairForm = z.object({
  studentId,
  ranking: words("Enter the school ids, first choice first.", 20_000)
    .transform((typed) =>
      typed
        .split(/[\n,;]/)
        .map((id) => id.trim())
        .filter(Boolean),
    )
    .refine((ids) => new Set(ids).size === ids.length, "A school is listed twice."),
  reason,
});
