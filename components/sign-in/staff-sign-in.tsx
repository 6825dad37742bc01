"use client";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { startSignIn } from "./start-sign-in";

export function StaffSignIn({ next }: { next: string }): ReactNode {
  const t = useTranslations("signIn");

  // Not a form: the content security policy lets no form lead to another site, even by a redirect.
  async function leave(): Promise<ActionResult<string>> {
    return { ok: true, value: (await startSignIn("oidc", { callbackUrl: next })).href };
  }

  return (
    <div className="border-line border-t pt-6">
      <ActionButton variant="secondary" action={leave} className="max-sm:w-full">
        {t("staff")}
      </ActionButton>
    </div>
  );
}
