import { getTranslations } from "next-intl/server";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { queryText, type RouteProps } from "@/app/routing";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { normalizeEmail } from "@/lib/domain/platform/email";
import { localPath } from "@/lib/server/access/local-path";

/** The mail's link opens this page too. Only pressing the button uses the code, so a mail scanner cannot. */
export default async function CodePage({ searchParams }: RouteProps): Promise<ReactNode> {
  const [t, query] = await Promise.all([getTranslations("signIn"), searchParams]);
  const email = normalizeEmail(queryText(query, "email")) ?? redirect("/sign-in");
  const next = localPath(query.next);
  const code = queryText(query, "code");
  const wrong = Boolean(query.wrong);
  const fromLink = code !== "" && !wrong;
  return (
    <div className="page-narrow space-y-6">
      <PageHeader title={t(fromLink ? "linkTitle" : "codeTitle")}>
        {t(fromLink ? "linkLead" : "codeLead", { email })}
      </PageHeader>
      {wrong && <Callout id="wrong" tone="bad" role="alert" title={t("wrongCode")} />}
      <form method="post" action="/sign-in/verify" className="space-y-5">
        <input type="hidden" name="email" value={email} />
        <input type="hidden" name="next" value={next} />
        <label className="block font-semibold">
          {t("code")}
          <input
            name="code"
            required
            dir="ltr"
            inputMode="numeric"
            autoComplete="one-time-code"
            defaultValue={code}
            aria-invalid={wrong}
            aria-describedby={wrong ? "wrong" : undefined}
            className="input mt-1 max-w-64 text-2xl tracking-widest"
          />
        </label>
        <Button type="submit" className="max-sm:w-full">
          {t("finish")}
        </Button>
      </form>
      <p>
        {t("noMail")} <Link href={`/sign-in?${new URLSearchParams({ email, next })}`}>{t("sendAgain")}</Link>
      </p>
    </div>
  );
}
