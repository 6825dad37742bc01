import "./globals.css";
import type { Metadata } from "next";
import { getLocale, getTranslations } from "next-intl/server";
import type { CSSProperties, ReactNode } from "react";
import { SiteFooter } from "@/components/frame/site-footer";
import { SiteHeader } from "@/components/frame/site-header";
import { ClientMessages } from "@/components/ui/client-messages";
import { deskOf } from "@/lib/domain/access/access-rules";
import { tint } from "@/lib/domain/district/colour";
import { currentPath, currentVisitor, isEnglishPath } from "@/lib/server/access/request";
import { currentDistrict } from "@/lib/server/district/current-district";
import { languages } from "@/lib/server/platform/languages";
import { settings } from "@/lib/server/platform/settings";
import { chooseLanguage, signOut } from "./actions";

export const dynamic = "force-dynamic";
export const metadata: Metadata = { icons: "/icon.svg" };

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const [district, visitor, locale, t, path] = await Promise.all([
    currentDistrict(),
    // A page that needs the visitor fails by itself, and is then shown as a problem inside this frame.
    currentVisitor().catch(() => null),
    getLocale(),
    getTranslations(),
    currentPath(),
  ]);
  const choices = [...languages()]
    .map(([locale, { language }]) => ({ locale, name: language.name }))
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
  return (
    <html
      lang={locale}
      dir={t("language.direction")}
      style={{ "--brand": district.colour, "--brand-soft": tint(district.colour) } as CSSProperties}
    >
      <body className="flex min-h-dvh flex-col">
        <header className="print:hidden">
          <a href="#main" className="link sr-only bg-white focus:not-sr-only focus:block focus:p-3">
            {t("frame.skip")}
          </a>
          {settings().demo && (
            <p className="bg-warn-soft px-4 py-1.5 text-center text-sm">
              {t("demo.banner")}{" "}
              <a href="/demo/mail" className="link">
                {t("demo.mail")}
              </a>
            </p>
          )}
          <SiteHeader
            districtName={district.name}
            visitor={visitor && { desk: deskOf(visitor), mustFinish: visitor.missing !== null }}
            languages={isEnglishPath(path) ? [] : choices}
            chooseLanguage={chooseLanguage}
            signOut={signOut}
          />
        </header>
        <main id="main" className="grow">
          <ClientMessages>{children}</ClientMessages>
        </main>
        <SiteFooter
          isStaff={Boolean(visitor?.role) && isEnglishPath(path)}
          contactEmail={district.contactEmail}
          contactPhone={district.contactPhone}
        />
      </body>
    </html>
  );
}
