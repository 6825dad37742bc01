import * as z from "zod/mini";
import { personFields } from "../households/household-forms";
import { familyText, tidy } from "../platform/family-fields";

export const childForm = z.object({
  ...personFields,
  grade: familyText("grade", 80),
  claimedSchool: z.string().check(z.overwrite(tidy), z.maxLength(200)),
});
export const siblingForm = z.object({ ...personFields, schoolId: familyText("school", 200) });
export const reviewForm = z.object({ message: familyText("message", 1000) });
export type ChildValues = z.input<typeof childForm>;
export type SiblingValues = z.input<typeof siblingForm>;

const MOST_SCHOOLS = 20_000;
export const rankingShape = z.array(z.string()).check(
  z.maxLength(MOST_SCHOOLS),
  z.refine((ids) => new Set(ids).size === ids.length),
);
export const rankingSave = z.object({ ranking: rankingShape, version: z.int() });

/** A list with the count of changes that led to it. */
export type VersionedList = z.output<typeof rankingSave>;
