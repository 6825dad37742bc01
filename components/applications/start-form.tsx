"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { CheckboxField, ChoiceField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { startForm, type StartValues, withAnswersTo } from "@/lib/domain/applications/family-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Question } from "@/lib/domain/rounds/questions";
import { AnswerFields } from "./answer-fields";
import { ChildFields, type ChildOptions } from "./child-form";
import { HomeFields } from "./home-form";

interface Props extends ChildOptions {
  values: Omit<StartValues, "hasSibling">;
  questions: Question[];
  asksSiblings: boolean;
  /** The guardian's other children in this lottery, as a list in words; empty if there are none. */
  siblings: string;
  action: (values: StartValues) => Promise<ActionResult<string>>;
}

/** All that is asked before the list, so that a family on a slow phone waits for one page and not four. */
export function StartForm({ values, questions, asksSiblings, siblings, action, ...options }: Props): ReactNode {
  const t = useTranslations();
  return (
    <Form
      schema={withAnswersTo(startForm, questions)}
      defaultValues={{ ...values, hasSibling: asksSiblings ? undefined : "no" }}
      action={action}
      submitLabel={t("common.continue")}
    >
      <ChildFields isNew {...options} />
      <HomeFields />
      {asksSiblings && (
        <ChoiceField
          name="hasSibling"
          label={t("siblings.ask")}
          hint={t("siblings.lead")}
          options={(["yes", "no"] as const).map((value) => ({ value, label: t(`answers.${value}`) }))}
        />
      )}
      <AnswerFields questions={questions} />
      {siblings && (
        <CheckboxField
          name="sharesTicket"
          label={t("twins.shareWith", { names: siblings })}
          hint={t("twins.share.help")}
        />
      )}
    </Form>
  );
}
