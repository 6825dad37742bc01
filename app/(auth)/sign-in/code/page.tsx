import { getTranslations } from "next-intl/server";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { queryText, type RouteProps } from "@/app/routing";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Choice } from "@/components/ui/fields";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { channelOf } from "@/lib/domain/platform/channels";
import { localPath } from "@/lib/server/access/local-path";
import { currentDistrict } from "@/lib/server/district/current-district";
import { normalizeAddress, showAddress } from "@/lib/server/platform/phone-numbers";

/** The mail's link opens this page too. Only pressing the button uses the code, so a mail scanner cannot. */
export default async function CodePage({ searchParams }: RouteProps): Promise<ReactNode> {
  const [t, query] = await Promise.all([getTranslations("signIn"), searchParams]);
  const [texts, district] = await Promise.all([getTranslations("texts"), currentDistrict()]);
  const email = normalizeAddress(queryText(query, "email")) ?? redirect("/sign-in");
  const next = localPath(query.next);
  const code = queryText(query, "code");
  const wrong = Boolean(query.wrong);
  const byText = channelOf(email) === "text";
  const fromLink = code !== "" && !wrong && !byText;
  return (
    <div className="page-narrow space-y-6">
      <PageHeader title={t(byText ? "textTitle" : fromLink ? "linkTitle" : "codeTitle")}>
        {byText
          ? t("textLead", { number: `\u2066${showAddress(email)}\u2069` })
          : t(fromLink ? "linkLead" : "codeLead", { email })}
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
        {byText && (
          <Choice
            type="checkbox"
            name="texts"
            value="yes"
            defaultChecked={query.texts === "yes"}
            label={texts("agree")}
            hint={texts("consent", { district: district.name })}
          />
        )}
        <Button type="submit" className="max-sm:w-full">
          {t("finish")}
        </Button>
      </form>
      <p>
        {t(byText ? "noText" : "noMail")}{" "}
        <Link href={`/sign-in?${new URLSearchParams({ email, next, ...(byText && { by: "text" }) })}`}>
          {t("sendAgain")}
        </Link>
      </p>
    </div>
  );
}
