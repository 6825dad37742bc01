import * as z from "zod";
import { momentsShowing } from "../platform/wall-clock";
import { PUBLISHABLE_MECHANISMS } from "./policy";

/* eslint-disable @typescript-eslint/explicit-module-boundary-types -- Zod infers each form's type. */

// The browser and the server check a form with the same schema. Times are typed in the district's time zone.

/** A page shows a run of spaces as one, and what is stored or hashed must be what people read. */
const line = (what: string, most: number) =>
  z
    .string()
    .overwrite((typed) => typed.trim().replace(/\s+/g, " "))
    .min(1, `Enter ${what}.`)
    .max(most, `Shorten ${what} to ${most} characters.`)
    .regex(/^\P{C}*$/u, `Remove the invisible characters from ${what}.`);

function moment(what: string, timeZone: string) {
  return z.string().transform((typed, context) => {
    const moments = momentsShowing(typed, timeZone);
    if (moments?.length === 1) return moments[0]!;
    const change = moments?.length === 0 ? "skip" : "repeat";
    context.addIssue(
      moments
        ? `The clocks ${change} that time on that night. Choose another for ${what}.`
        : `Enter a date and a time for ${what}.`,
    );
    return z.NEVER;
  });
}

const optionalMoment = (what: string, timeZone: string) =>
  z
    .string()
    .transform((typed) => typed || null)
    .pipe(moment(what, timeZone).nullable());

function inOrder(dates: { opensAt?: Date | null; closesAt: Date; resultsAt: Date | null }, context: z.RefinementCtx) {
  const refuse = (field: string, message: string) => context.addIssue({ code: "custom", path: [field], message });
  if (dates.opensAt && dates.closesAt <= dates.opensAt) refuse("closesAt", "The deadline must be after the opening.");
  if (dates.resultsAt && dates.resultsAt <= dates.closesAt) refuse("resultsAt", "Results must follow the deadline.");
}

export const resultsDateForm = (timeZone: string) => z.object({ resultsAt: optionalMoment("results", timeZone) });

const deadline = (timeZone: string) => resultsDateForm(timeZone).extend({ closesAt: moment("the deadline", timeZone) });

const draft = (timeZone: string) =>
  z.object({
    name: line("the round’s name", 100),
    opensAt: optionalMoment("the opening", timeZone),
    ...deadline(timeZone).shape,
    source: z.enum(["beacon", "typed"]).default("typed"),
    publicSource: z.string(),
    needsSecondAdmin: z.boolean(),
  });

const BEACON_SOURCE = "The drand public randomness beacon";

function withSource<Draft extends { source: string; publicSource: string }>(
  { source, ...rest }: Draft,
  context: z.RefinementCtx,
) {
  const byBeacon = source === "beacon";
  const { data = "", error } = line("the public source of chance", 300).safeParse(
    byBeacon ? BEACON_SOURCE : rest.publicSource,
  );
  if (error) context.addIssue({ code: "custom", path: ["publicSource"], message: error.issues[0]!.message });
  return { ...rest, byBeacon, publicSource: data };
}

export const draftForm = (timeZone: string) => draft(timeZone).superRefine(inOrder).transform(withSource);

const WHICH_YEAR = "Say which school year the round is for.";

export const newRoundForm = (timeZone: string) =>
  draft(timeZone)
    .extend({
      /** "new", or the id of an open year. */
      year: z.string(WHICH_YEAR).min(1, WHICH_YEAR).default("new"),
      grades: z
        .string()
        .max(500)
        .regex(/^\P{C}*$/u)
        .default(""),
      moveApplications: z.boolean().default(false),
      copyFrom: z.string(),
      mechanism: z.enum(PUBLISHABLE_MECHANISMS, "Choose how seats are given out."),
    })
    .superRefine(inOrder)
    .transform(withSource);

/** For extending an open round, and for reopening a closed one. */
export const newDeadlineForm = (timeZone: string) =>
  deadline(timeZone)
    .extend({ reason: line("the reason", 500) })
    .superRefine(inOrder);

export const publicValueShape = line("the public value", 300);

export const drawForm = z
  .object({ publicValue: publicValueShape, again: line("the public value a second time", 300) })
  .refine(({ publicValue, again }) => !publicValue || !again || publicValue === again, {
    path: ["again"],
    error: "The two values differ. Type both exactly as announced.",
  });

export const BEACON_MINUTES = 60;
const WEEK_MINUTES = 7 * 24 * 60;
const MINUTES = `Enter the minutes until the draw, from 1 to ${WEEK_MINUTES}.`;

export const freezeForm = z.object({
  read: z.boolean().refine(Boolean, "Confirm that you have read the check."),
  beaconMinutes: z
    .string()
    .trim()
    .regex(/^\d+$/, MINUTES)
    .transform(Number)
    .pipe(z.number().min(1, MINUTES).max(WEEK_MINUTES, MINUTES)),
  /** Empty, or the list of uncovered guarantees that the admin has read. */
  shortfall: z.array(z.string()),
});

export interface FreezeOptions {
  beaconMinutes?: number;
  /** The uncovered guarantees that an admin accepts; on a freeze that they stopped, those to be read. */
  shortfall?: string[];
}

/** The signature alone, or all that a relay answered. */
export const beaconForm = z.object({
  pasted: z
    .string()
    .max(5000)
    .transform((text, context) => {
      const [signature] = /(?<![\da-f])[\da-f]{96}(?![\da-f])/.exec(text.toLowerCase()) ?? [];
      if (!signature) context.addIssue("Paste the relay’s whole answer, or its signature of 96 letters and digits.");
      return signature ?? z.NEVER;
    }),
});

export const publishForm = (timeZone: string) =>
  z
    .object({
      timing: z.enum(["now", "later"]),
      publishAt: z.string(),
      reviewed: z.boolean().refine(Boolean, "Confirm that you have reviewed the results."),
    })
    .transform(({ timing, publishAt }) => ({ publishAt: timing === "later" ? publishAt : null }))
    .pipe(z.object({ publishAt: moment("publishing", timeZone).nullable() }));

export const studentIdForm = z.object({ studentId: line("a student ID", 200) });

export type DraftValues = z.input<ReturnType<typeof draftForm>>;
export type NewRoundValues = z.input<ReturnType<typeof newRoundForm>>;

export type NewDeadlineValues = z.input<ReturnType<typeof newDeadlineForm>>;
export type FreezeValues = z.input<typeof freezeForm>;
export type DrawValues = z.input<typeof drawForm>;
export type PublishValues = z.input<ReturnType<typeof publishForm>>;
