"use client";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextArea } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { reviewForm } from "@/lib/domain/applications/family-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";

export function ReviewForm({ action }: { action: (values: { message: string }) => Promise<ActionResult> }): ReactNode {
  const t = useTranslations("review");
  return (
    <Form schema={reviewForm} defaultValues={{ message: "" }} action={action} submitLabel={t("send")}>
      <TextArea name="message" label={t("label")} hint={t("hint")} />
    </Form>
  );
}
