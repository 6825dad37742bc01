import * as z from "zod/mini";
import { familyText } from "../platform/family-fields";
import { normalizeCode } from "../platform/match-keys";

const OLDEST_YEAR = 1990;

export const birthDate = z.string().check(
  z.refine((typed) => {
    const date = new Date(`${typed}T00:00Z`);
    return date.getUTCFullYear() >= OLDEST_YEAR && date.toISOString().slice(0, 10) === typed;
  }, "birthDate"),
);

export const personFields = { firstName: familyText("firstName", 80), lastName: familyText("lastName", 80), birthDate };

export const pinForm = z.object({
  latitude: z.number().check(z.gte(-90), z.lte(90)),
  longitude: z.number().check(z.gte(-180), z.lte(180)),
});

export const letterCodeForm = z.object({
  code: z.string().check(z.overwrite(normalizeCode), z.minLength(1, "letterCode"), z.maxLength(40, "letterCode")),
});
