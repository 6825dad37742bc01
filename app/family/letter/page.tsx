import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { LetterCodeForm } from "@/components/households/letter-code-form";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { requireVisitor } from "@/lib/server/access/request";
import { redeemLetterCodeAction } from "../actions";

export default async function LetterCodePage(): Promise<ReactNode> {
  await requireVisitor();
  const t = await getTranslations();
  return (
    <div className="page-narrow">
      <PageHeader title={t("letterCode.title")} back={{ href: "/family", label: t("family.title") }}>
        {t("letterCode.lead")}
      </PageHeader>
      <ClientMessages sections={["letterCode"]}>
        <LetterCodeForm action={redeemLetterCodeAction} />
      </ClientMessages>
    </div>
  );
}
