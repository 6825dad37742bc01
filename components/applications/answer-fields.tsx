"use client";

import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ChoiceField, TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { answersForm, type AnswerValues, withAnswersTo } from "@/lib/domain/applications/family-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { inLanguage } from "@/lib/domain/platform/localized";
import type { Question } from "@/lib/domain/rounds/questions";

export function AnswerFields({ questions }: { questions: Question[] }): ReactNode {
  const [t, locale] = [useTranslations(), useLocale()];
  return questions.map(({ id, text, kind, check, options }) => {
    const field = {
      name: `answers.${id}`,
      label: <bdi>{inLanguage(text, locale)}</bdi>,
      hint: check !== "none" && t(`answers.checks.${check}`),
    };
    if (kind === "text") return <TextField key={id} {...field} autoComplete="off" dir="auto" />;
    const choices =
      kind === "yes_no"
        ? (["yes", "no"] as const).map((value) => ({ value, label: t(`answers.${value}`) }))
        : options.map((option) => ({ value: option.text.en!, label: inLanguage(option.text, locale) }));
    return <ChoiceField key={id} {...field} options={choices} />;
  });
}

export function AnswersForm({
  questions,
  answers,
  action,
}: AnswerValues & {
  questions: Question[];
  action: (values: AnswerValues) => Promise<ActionResult<string>>;
}): ReactNode {
  const t = useTranslations("common");
  return (
    <Form
      schema={withAnswersTo(answersForm, questions)}
      defaultValues={{ answers }}
      action={action}
      submitLabel={t("continue")}
    >
      <AnswerFields questions={questions} />
    </Form>
  );
}
