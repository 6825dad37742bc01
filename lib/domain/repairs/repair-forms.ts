import { z } from "zod";
import { typedScore } from "@/lib/domain/applications/score-forms";
import { wholeNumber } from "../platform/office-fields";
import { placementForm, typedWords } from "../seats/seat-forms";

const { reason, schoolId } = placementForm.shape;
const grade = typedWords("Choose a grade.", 80);

const studentId = typedWords("Enter the student ID.", 200);

export const priorityRepairForm = z.object({
  studentId,
  schoolId,
  criterion: typedWords("Choose a priority.", 60),
  met: z.enum(["yes", "no"]),
  reason,
});

export const seatsRepairForm = z.object({ schoolId, grade, seats: wholeNumber("the seats", 0, 100_000), reason });

// As the files' readers write a type.
const asType = (typed: string): string => typed.trim().normalize("NFKC").toLowerCase();

export const typeRepairForm = z.object({
  studentId,
  type: z
    .union([z.literal(""), typedWords("Enter a type, or leave it empty.", 200)])
    .transform((typed) => asType(typed) || null),
  reason,
});

export const quotaRepairForm = z.object({
  schoolId,
  grade,
  type: typedWords("Enter the type.", 200).transform(asType),
  cap: wholeNumber("the quota", 0, 100_000),
  reason,
});

export const rankingRepairForm = z.object({
  studentId,
  ranking: typedWords("Enter the school ids, first choice first.", 20_000)
    .transform((typed) =>
      typed
        .split(/[\n,;]/)
        .map((id) => id.trim())
        .filter(Boolean),
    )
    .refine((ids) => new Set(ids).size === ids.length, "A school is listed twice."),
  reason,
});

export const lostRepairForm = z.object({ studentId, reason });

export const scoreRepairForm = z.object({ studentId, schoolId, score: typedScore, reason });
