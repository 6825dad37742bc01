import * as z from "zod/mini";
import { tidy } from "@/lib/domain/platform/family-fields";
import { optionalText } from "@/lib/domain/platform/office-fields";

export const AUDIENCES = {
  everyone: "Every applicant",
  unsubmitted: "Lists that are not submitted",
  unplaced: "Children without a seat",
  unanswered: "Seats and offers that are not answered",
  seated: "Children seated at one school",
  waiting: "One school’s waiting line",
};
export type Audience = keyof typeof AUDIENCES;

export const needsSchool = (group: string): boolean => group === "seated" || group === "waiting";

/** Seats exist only once a round is published, so no group can give a result away before. */
export const audiencesFor = (isPublished: boolean): Audience[] =>
  isPublished ? ["everyone", "unplaced", "unanswered", "seated", "waiting"] : ["everyone", "unsubmitted"];

const BODY_LENGTH = 4000;
const body = z.string().check(
  z.overwrite((typed) => typed.split(/\r?\n/).map(tidy).join("\n").trim()),
  z.maxLength(BODY_LENGTH, "Use 4,000 characters or fewer."),
);

const wording = z.object({ locale: z.string(), subject: optionalText(150), body }).check(
  z.refine(({ locale, subject, body }) => subject !== "" || (body === "" && locale !== "en"), {
    path: ["subject"],
    error: "Enter a subject.",
  }),
  z.refine(({ locale, subject, body }) => body !== "" || (subject === "" && locale !== "en"), {
    path: ["body"],
    error: "Enter the message.",
  }),
);

export const messageForm = z
  .object({
    group: z.enum(Object.keys(AUDIENCES) as Audience[], "Choose a group."),
    schoolId: optionalText(200),
    grade: optionalText(200),
    wordings: z.array(wording),
  })
  .check(
    z.refine(({ group, schoolId }) => !needsSchool(group) || schoolId !== "", {
      path: ["schoolId"],
      error: "Choose the school.",
    }),
  );
export type MessageValues = z.input<typeof messageForm>;
