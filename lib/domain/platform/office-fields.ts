import * as z from "zod/mini";
import { normalizeEmail } from "./email";
import { tidy } from "./family-fields";

// Parts of the office's forms, whose messages are the English sentences themselves.

export const optionalText = (max: number): z.ZodMiniString<string> =>
  z.string().check(z.overwrite(tidy), z.maxLength(max, `Use ${max.toLocaleString("en-US")} characters or fewer.`));

export const requiredText = (whenEmpty: string, max: number): z.ZodMiniString<string> =>
  optionalText(max).check(z.minLength(1, whenEmpty));

export const REASON_LENGTH = 500;
export const reason = requiredText("Give a reason. It is kept in the audit log.", REASON_LENGTH);
export const reasonOnlyForm = z.object({ reason });

const EMAIL_HELP = "Enter an email address, such as name@example.org.";
export const optionalEmail = optionalText(254).check(
  z.refine((typed) => typed === "" || normalizeEmail(typed) !== null, EMAIL_HELP),
  z.overwrite((typed) => normalizeEmail(typed) ?? typed),
);
export const requiredEmail = optionalEmail.check(z.minLength(1, EMAIL_HELP));
export const optionalReasonForm = z.object({ reason: optionalText(REASON_LENGTH) });

export const wholeNumber = (what: string, least: number, most: number): z.ZodMiniType<number, string> =>
  z.pipe(
    z.string().check(
      z.trim(),
      z.refine(
        (typed) => /^\d+$/.test(typed) && Number(typed) >= least && Number(typed) <= most,
        `Enter ${what} as a whole number from ${least} to ${most}.`,
      ),
    ),
    z.transform(Number),
  );
