import { useTranslations } from "next-intl";
import type { ReactNode } from "react";

export function SiteFooter({
  isStaff,
  contactEmail,
  contactPhone,
}: {
  /** On staff's own pages, which are in English. */
  isStaff: boolean;
  contactEmail: string | null;
  contactPhone: string | null;
}): ReactNode {
  const t = useTranslations("frame");
  return (
    <footer className="bg-sand border-line mt-8 border-t text-sm print:hidden">
      <div className="mx-auto flex max-w-6xl flex-wrap justify-between gap-x-10 gap-y-4 px-4 py-6 sm:px-6">
        <div>
          <p className="font-semibold">{t("help")}</p>
          <p className="flex flex-wrap gap-x-5">
            {contactPhone && (
              <a dir="ltr" className="link py-1.5" href={`tel:${contactPhone.replace(/[^\d+]/g, "")}`}>
                {contactPhone}
              </a>
            )}
            {contactEmail && (
              <a dir="ltr" className="link py-1.5" href={`mailto:${contactEmail}`}>
                {contactEmail}
              </a>
            )}
            {!contactPhone && !contactEmail && t("askOffice")}
          </p>
        </div>
        <p className="flex flex-wrap items-end gap-x-5">
          {isStaff && (
            <a href="/sign-in/staff" className="link py-1.5">
              Your second factor
            </a>
          )}
          <a href="/how-it-works" className="link py-1.5">
            {t("howItWorks")}
          </a>
          <a href="/rounds" className="link py-1.5">
            {t("record")}
          </a>
        </p>
      </div>
    </footer>
  );
}
