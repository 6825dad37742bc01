import * as z from "zod/mini";
import { familyText } from "@/lib/domain/platform/family-fields";
import { wholeNumber } from "@/lib/domain/platform/office-fields";

export const mailRateForm = z.object({
  mailPerMinute: wholeNumber("the rate", 1, 6000),
  mailPerDay: z.optional(
    z.pipe(
      z.string().check(z.trim(), z.regex(/^([1-9]\d{0,7})?$/, "Enter the cap as a whole number, or leave it empty.")),
      z.transform((typed) => (typed ? Number(typed) : null)),
    ),
  ),
});
export type MailRateValues = z.input<typeof mailRateForm>;

export const CHANNEL_CHOICES = ["mail", "text", "both"] as const;
export const channelsForm = z.object({ channels: z.enum(CHANNEL_CHOICES, "invalid") });
export type ChannelsValues = z.input<typeof channelsForm>;

/** The server says whether the district can use it. */
export const contactForm = z.object({ address: familyText("contact", 254) });
export const codeForm = z.object({ code: familyText("code", 40) });
