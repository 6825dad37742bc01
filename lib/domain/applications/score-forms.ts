import { z } from "zod";
import { HIGHEST_SCORE, SCORE_STEPS } from "./eligibility";

const RANGE = `Enter a score from 0 to ${HIGHEST_SCORE}, with at most three decimals.`;

export const isStorableScore = (score: number): boolean =>
  score >= 0 && score <= HIGHEST_SCORE && Math.round(score * SCORE_STEPS) / SCORE_STEPS === score;

/** Empty takes a score away. */
export const typedScore = z
  .string()
  .trim()
  .regex(/^(\d+([.,]\d+)?)?$/, RANGE)
  .transform((typed) => (typed ? Number(typed.replace(",", ".")) : null))
  .refine((score) => score === null || isStorableScore(score), RANGE);

export const scoreForm = z.object({
  studentId: z
    .string()
    .trim()
    .min(1, "Enter the student ID.")
    .max(200)
    .regex(/^\P{Cc}*$/u),
  score: typedScore,
});
export type ScoreValues = z.input<typeof scoreForm>;
