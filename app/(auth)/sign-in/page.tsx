import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { queryText, type RouteProps } from "@/app/routing";
import { DemoSignIn } from "@/components/demo/demo-sign-in";
import { EmailForm } from "@/components/sign-in/email-form";
import { PhoneForm } from "@/components/sign-in/phone-form";
import { StaffSignIn } from "@/components/sign-in/staff-sign-in";
import { Callout } from "@/components/ui/callout";
import { ClientMessages } from "@/components/ui/client-messages";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { localPath } from "@/lib/server/access/local-path";
import { settings } from "@/lib/server/platform/settings";
import { checkNumberAction } from "./actions";

export default async function SignInPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const [t, query] = await Promise.all([getTranslations("signIn"), searchParams]);
  const next = localPath(query.next);
  const hasTexts = settings().texts !== null;
  const byText = hasTexts && query.by === "text";
  return (
    <div className="page-narrow space-y-6">
      <PageHeader title={t("title")}>{t(byText ? "textFormLead" : "lead")}</PageHeader>
      {query.error && (
        <Callout tone="bad" role="alert" title={t(query.error === "Unverified" ? "unverified" : "failed")} />
      )}
      <ClientMessages sections={["signIn"]}>
        {byText ? (
          <PhoneForm next={next} number={queryText(query, "email")} check={checkNumberAction} />
        ) : (
          <EmailForm next={next} email={queryText(query, "email")} />
        )}
        {hasTexts && (
          <p>
            <Link href={`/sign-in?${new URLSearchParams({ next, by: byText ? "mail" : "text" })}`}>
              {t(byText ? "useEmail" : "usePhone")}
            </Link>
          </p>
        )}
        {settings().oidc && <StaffSignIn next={next} />}
      </ClientMessages>
      {settings().demo && <DemoSignIn />}
    </div>
  );
}
