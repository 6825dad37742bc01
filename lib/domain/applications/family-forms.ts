import * as z from "zod/mini";
import { emailForm } from "@/lib/domain/platform/family-fields";
import { isAnswerTo, type Question } from "@/lib/domain/rounds/questions";
import { personFields } from "../households/household-forms";
import { familyText, tidy } from "../platform/family-fields";
import { SITUATIONS } from "./situations";

export const childForm = z.object({
  ...personFields,
  grade: familyText("grade", 80),
  claimedSchool: z.string().check(z.overwrite(tidy), z.maxLength(200)),
  /** The family has been asked about a grade that is unusual for her age. */
  gradeConfirmed: z.optional(z.boolean()),
});

const answerValues = z.record(z.string(), z.nullish(z.string().check(z.overwrite(tidy), z.maxLength(200, "tooLong"))));
export const answersForm = z.object({ answers: answerValues });
export type AnswerValues = z.input<typeof answersForm>;

const homeFields = {
  address: z.string().check(z.overwrite(tidy), z.maxLength(200, "tooLong")),
  situation: z.enum(["", ...SITUATIONS]),
};
const needsAddress = z.refine<{ address: string; situation: string }>(
  ({ address, situation }) => Boolean(address || situation),
  { path: ["address"], error: "address", when: () => true },
);
export const homeForm = z.object(homeFields).check(needsAddress);
export type HomeValues = z.input<typeof homeForm>;

/** All that is asked before the list, on one page. */
export const startForm = z
  .object({
    ...childForm.shape,
    ...homeFields,
    answers: answerValues,
    hasSibling: z.enum(["yes", "no"], "answer"),
    sharesTicket: z.boolean(),
  })
  .check(needsAddress);
export type StartValues = z.input<typeof startForm>;

/** A choice must be made. Text may be left out. */
export const unanswered = (questions: Question[], answers: AnswerValues["answers"]): Question[] =>
  questions.filter((question) => question.kind !== "text" && !isAnswerTo(question, answers[question.id] ?? ""));

export const withAnswersTo = <Form extends z.ZodMiniType<AnswerValues>>(form: Form, questions: Question[]): Form =>
  form.check(
    ...questions.map((question) =>
      z.refine<AnswerValues>(({ answers }) => unanswered([question], answers).length === 0, {
        path: ["answers", question.id],
        error: "answer",
        when: () => true,
      }),
    ),
  );

export const inviteForm = z.object({ ...emailForm.shape, apart: z.optional(z.boolean()) });
export type InviteValues = z.input<typeof inviteForm>;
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
