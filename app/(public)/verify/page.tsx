import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { BundleCheck } from "@/components/records/bundle-check";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";

export default async function VerifyPage(): Promise<ReactNode> {
  const t = await getTranslations();
  return (
    <div className="page-narrow">
      <PageHeader title={t("verify.title")} back={{ href: "/rounds", label: t("record.all") }}>
        {t("verify.lead")}
      </PageHeader>
      <ClientMessages sections={["verify"]}>
        <BundleCheck />
      </ClientMessages>
    </div>
  );
}
