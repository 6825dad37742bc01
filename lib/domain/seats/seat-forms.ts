import * as z from "zod";
import { wholeNumber } from "../platform/office-fields";

export const typedWords = (whenEmpty: string, most: number): z.ZodString =>
  z
    .string()
    .trim()
    .min(1, whenEmpty)
    .max(most, `Keep it to ${most} characters.`)
    .regex(/^[^\0]*$/, "Remove the hidden characters.");
const reason = typedWords("Give a reason.", 500);
const schoolId = typedWords("Choose a school.", 200);
export const offerRulesForm = z.object({
  nearestFallback: z.boolean(),
  pace: z.enum(["automatic", "batches"]),
  offerHours: wholeNumber("the hours", 1, 720),
  lateOrder: z.enum(["arrival", "tier"]),
  untypedFits: z.boolean(),
  /** A day in the district's time zone, or empty. */
  acceptBy: z.union([z.literal(""), z.iso.date()], "Enter a real date, or leave it empty."),
});
export const addSeatsForm = z.object({ seats: wholeNumber("the seats", 1, 5000), type: z.string(), reason });
export const placementForm = z.object({ schoolId, reason });

export const toldReasonForm = z.object({ reason });
