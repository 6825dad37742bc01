import * as z from "zod/mini";
import type { Messages } from "@/lib/messages/types";
import { normalizeEmail } from "../platform/email";
import { normalizeCode } from "../platform/match-keys";

// The browser and the server check a form with the same schema. Each message is a key, put into words where it is shown.
type ErrorKey = keyof Messages["errors"];

export const tidy = (typed: string): string =>
  typed
    .normalize("NFC")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/\p{Cs}/gu, "")
    .trim();

const text = (whenEmpty: ErrorKey, max: number) =>
  z.string(whenEmpty).check(z.overwrite(tidy), z.minLength(1, whenEmpty), z.maxLength(max, "tooLong"));

const email = z.string().check(
  z.overwrite((typed) => normalizeEmail(typed) ?? ""),
  z.minLength(1, "email"),
);

const OLDEST_YEAR = 1990;

export const birthDate = z.string().check(
  z.refine((typed) => {
    const date = new Date(`${typed}T00:00Z`);
    return date.getUTCFullYear() >= OLDEST_YEAR && date.toISOString().slice(0, 10) === typed;
  }, "birthDate"),
);

const person = { firstName: text("firstName", 80), lastName: text("lastName", 80), birthDate };

export const emailForm = z.object({ email });
export const childForm = z.object({
  ...person,
  grade: text("grade", 80),
  claimedSchool: z.string().check(z.overwrite(tidy), z.maxLength(200)),
});
export const siblingForm = z.object({ ...person, schoolId: text("school", 200) });
export const joinListForm = z.object({ schoolId: text("school", 200) });
export const addressForm = z.object({ address: text("address", 200) });
export const pinForm = z.object({
  latitude: z.number().check(z.gte(-90), z.lte(90)),
  longitude: z.number().check(z.gte(-180), z.lte(180)),
});
export const reviewForm = z.object({ message: text("message", 1000) });
export const letterCodeForm = z.object({
  code: z.string().check(z.overwrite(normalizeCode), z.minLength(1, "letterCode"), z.maxLength(40, "letterCode")),
});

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
