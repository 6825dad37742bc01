import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { queryText, type RouteProps } from "@/app/routing";
import { DemoSignIn } from "@/components/demo/demo-sign-in";
import { EmailForm } from "@/components/sign-in/email-form";
import { StaffSignIn } from "@/components/sign-in/staff-sign-in";
import { Callout } from "@/components/ui/callout";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { localPath } from "@/lib/server/access/local-path";
import { settings } from "@/lib/server/platform/settings";

export default async function SignInPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const [t, query] = await Promise.all([getTranslations("signIn"), searchParams]);
  return (
    <div className="page-narrow space-y-6">
      <PageHeader title={t("title")}>{t("lead")}</PageHeader>
      {query.error && <Callout tone="bad" role="alert" title={t("failed")} />}
      <ClientMessages sections={["signIn"]}>
        <EmailForm next={localPath(query.next)} email={queryText(query, "email")} />
        {settings().oidc && <StaffSignIn next={localPath(query.next)} />}
      </ClientMessages>
      {settings().demo && <DemoSignIn />}
    </div>
  );
}
