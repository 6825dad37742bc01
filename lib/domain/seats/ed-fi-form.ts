import * as z from "zod/mini";
import { optionalText } from "@/lib/domain/platform/office-fields";

/** With no leading zero, which JSON's numbers cannot have. */
export const EDFI_SCHOOL_ID = /^[1-9]\d{0,17}$/;

const codes = (code: ReturnType<typeof optionalText>) =>
  z.array(z.object({ own: optionalText(200), code })).check(z.maxLength(5000));

/** An empty code is the usual one. */
export const edFiForm = z.object({
  schools: codes(
    optionalText(20).check(
      z.refine(
        (code) => code === "" || EDFI_SCHOOL_ID.test(code),
        "Write a whole number with no leading zero, such as 255901.",
      ),
    ),
  ),
  grades: codes(optionalText(306)),
});
export type EdFiValues = z.input<typeof edFiForm>;
