import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";

interface Props {
  districtName: string;
  visitor: {
    /** Where staff work. */ desk: "office" | "school" | null;
    /** Staff whose sign-in lacks a step. */
    mustFinish: boolean;
  } | null;
  /** Empty in the office, whose pages are in English only. */
  languages: { locale: string; name: string }[];
  chooseLanguage: (form: FormData) => Promise<void>;
  signOut: () => Promise<void>;
}

const NAV_ITEM = "inline-flex min-h-10 items-center font-medium underline-offset-8 hover:underline";

// Plain anchors, because the language of the whole page can change between the office and the family's side.
export function SiteHeader({ districtName, visitor, languages, chooseLanguage, signOut }: Props): ReactNode {
  const t = useTranslations("frame");
  const current = useLocale();
  return (
    <div className="bg-brand text-white **:focus-visible:outline-white">
      <div className="mx-auto flex max-w-6xl flex-wrap items-center justify-between gap-x-8 px-4 pt-2 pb-1 sm:px-6 lg:py-3">
        <a href="/" className="font-display flex min-h-11 items-center gap-2 text-xl leading-tight font-bold">
          <svg aria-hidden viewBox="0 0 32 32" className="size-8 shrink-0 rounded-lg bg-white/15">
            <path
              d="M11 7v18m0-8h11v8"
              fill="none"
              stroke="#fff"
              strokeWidth="3"
              strokeLinecap="round"
              strokeLinejoin="round"
            />
          </svg>
          <bdi>{districtName}</bdi>
        </a>
        <nav
          aria-label={t("menu")}
          className="flex flex-wrap items-center gap-x-4 text-sm sm:gap-x-6 sm:text-base lg:ms-auto"
        >
          <a href="/schools" className={NAV_ITEM}>
            {t("schools")}
          </a>
          {visitor && (
            <a href="/family" className={NAV_ITEM}>
              {t("children")}
            </a>
          )}
          {visitor?.mustFinish && (
            <a href="/sign-in/staff" className={NAV_ITEM}>
              {t("office")}
            </a>
          )}
          {visitor?.desk && (
            <a href={visitor.desk === "office" ? "/admin" : "/school"} className={NAV_ITEM}>
              {t(visitor.desk === "office" ? "office" : "mySchool")}
            </a>
          )}
          {visitor ? (
            <form action={signOut}>
              <button className={NAV_ITEM}>{t("signOut")}</button>
            </form>
          ) : (
            <a href="/sign-in" className={NAV_ITEM}>
              {t("signIn")}
            </a>
          )}
        </nav>
        {languages.length > 1 && (
          <form
            action={chooseLanguage}
            aria-label={t("language")}
            className="-order-1 flex w-full flex-wrap justify-end gap-1 text-sm lg:order-none lg:w-auto"
          >
            {languages.map(({ locale, name }) => (
              <button
                key={locale}
                name="locale"
                value={locale}
                lang={locale}
                aria-pressed={locale === current}
                className="aria-pressed:text-brand min-h-8 rounded-full px-3 hover:underline aria-pressed:bg-white aria-pressed:font-semibold"
              >
                {name}
              </button>
            ))}
          </form>
        )}
      </div>
    </div>
  );
}
