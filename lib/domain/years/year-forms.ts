import { z } from "zod";
import { requiredText } from "../platform/office-fields";

export const yearNameForm = z.object({ name: requiredText("Enter the year’s name.", 100) });

export const ageCutoffForm = z.object({
  ageCutoff: z.union([z.literal(""), z.iso.date()], "Enter a date, or leave it empty."),
});
