import * as z from "zod/mini";
import { optionalText, reason, requiredText } from "../platform/office-fields";
import { birthDate } from "./household-forms";

const NAME_LENGTH = 200;

/** For the office. A child whom the district imported may have no name or birth date. */
export const optionalPersonFields = {
  firstName: optionalText(NAME_LENGTH),
  lastName: optionalText(NAME_LENGTH),
  birthDate: z.string().check(z.refine((typed) => typed === "" || birthDate.safeParse(typed).success, "birthDate")),
  address: optionalText(500),
};

export const childRecordForm = z.object({ ...optionalPersonFields, wholeHousehold: z.boolean(), reason });

export type ChildRecordValues = z.input<typeof childRecordForm>;

export const mergeForm = z.object({ keep: requiredText("Choose the record to keep.", 36), reason });

export type MergeValues = z.input<typeof mergeForm>;
