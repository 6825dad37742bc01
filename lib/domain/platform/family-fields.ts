import * as z from "zod/mini";
import type { Messages } from "@/lib/messages/types";
import { normalizeEmail } from "./email";

// The browser and the server check a form with the same schema. Each message is a key, put into words where it is shown.
type ErrorKey = keyof Messages["errors"];

export const tidy = (typed: string): string =>
  typed
    .normalize("NFC")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/\p{Cs}/gu, "")
    .trim();

export const familyText = (whenEmpty: ErrorKey, max: number): z.ZodMiniString<string> =>
  z.string(whenEmpty).check(z.overwrite(tidy), z.minLength(1, whenEmpty), z.maxLength(max, "tooLong"));

const email = z.string().check(
  z.overwrite((typed) => normalizeEmail(typed) ?? ""),
  z.minLength(1, "email"),
);

export const emailForm = z.object({ email });
