import * as z from "zod/mini";
import { birthDate } from "../households/household-forms";
import { optionalPersonFields } from "../households/record-forms";
import { optionalText, reason, REASON_LENGTH, requiredEmail, requiredText } from "../platform/office-fields";

const NAME_LENGTH = 200;
const schoolId = z.string().check(z.maxLength(NAME_LENGTH), z.regex(/^\P{Cc}*$/u));

const application = {
  ...optionalPersonFields,
  grade: requiredText("Choose a grade.", NAME_LENGTH),

  currentSchool: schoolId,
  siblingSchools: z.array(schoolId).check(z.maxLength(100)),
  type: optionalText(NAME_LENGTH).check(z.overwrite((typed) => typed.normalize("NFKC").toLowerCase())),
  facts: z.array(optionalText(NAME_LENGTH)),
  /** Empty places close up. */
  choices: z.array(schoolId).check(z.maxLength(20_000)),
  studentId: optionalText(NAME_LENGTH),
  reason: optionalText(REASON_LENGTH),
  /** Of the application as the form showed it, so that a family's change meanwhile is not undone. */
  fingerprint: optionalText(64),
};

export const paperForm = z.object({
  ...application,
  firstName: requiredText("Enter the child’s first name.", NAME_LENGTH),
  lastName: requiredText("Enter the child’s last name.", NAME_LENGTH),
  birthDate,
});
/** An imported child may have no name or birth date. */
export const correctionForm = z.object({ ...application, reason });
export type ApplicationValues = z.input<typeof paperForm>;

export const guardianForm = z.object({ email: requiredEmail });
export const letterForm = z.object({ locale: requiredText("Choose a language.", 40) });

export const overrideForm = z.object({
  schoolId: schoolId.check(z.minLength(1, "Choose a school.")),
  criterion: requiredText("Choose a priority.", NAME_LENGTH),
  decision: z.enum(["grant", "remove", "clear"], "Choose a decision."),
  reason,
});
export type OverrideValues = z.input<typeof overrideForm>;

const ANSWER_LENGTH = 1000;
export const claimForm = z
  .object({ status: z.enum(["confirmed", "rejected"], "Choose a decision."), answer: optionalText(ANSWER_LENGTH) })
  .check(
    z.refine(({ status, answer }) => status === "confirmed" || answer !== "", {
      path: ["answer"],
      error: "Tell the family why.",
    }),
  );
export type ClaimValues = z.input<typeof claimForm>;

export const answerForm = z.object({ answer: requiredText("Write an answer for the family.", ANSWER_LENGTH) });

export const decisionForm = z
  .object({ status: z.enum(["confirmed", "returned"], "Accept the answer, or return it."), note: optionalText(1000) })
  .check(
    z.refine(({ status, note }) => status === "confirmed" || note !== "", {
      path: ["note"],
      error: "Tell the family what is needed.",
    }),
  );
export type DecisionValues = z.input<typeof decisionForm>;
