import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";

export function PersonFields(): ReactNode {
  const t = useTranslations("child");
  // A browser would offer the guardian's own name.
  return (
    <>
      <TextField name="firstName" label={t("firstName")} autoComplete="off" dir="auto" />
      <TextField name="lastName" label={t("lastName")} autoComplete="off" dir="auto" />
      <TextField name="birthDate" type="date" label={t("birthDate")} autoComplete="off" className="max-w-56" />
    </>
  );
}
