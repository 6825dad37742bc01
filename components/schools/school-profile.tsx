import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SummaryList } from "@/components/ui/summary-list";
import { inLanguage } from "@/lib/domain/platform/localized";
import { type Attribute, BUILT_IN_ATTRIBUTES, itemsOf } from "@/lib/domain/schools/attributes";
import type { School } from "@/lib/domain/schools/school";
import type { Translate } from "@/lib/messages/types";
import type { Profile } from "@/lib/server/schools/profiles";

type BuiltIn = (typeof BUILT_IN_ATTRIBUTES)[number]["id"];

export function attributeName({ id, label }: Attribute, t: Translate, locale: string): string {
  return label ? inLanguage(label, locale) : t(`profile.attributes.${id as BuiltIn}`);
}

/** Empty where the school has said nothing. */
export function attributeText({ id, kind }: Attribute, { values }: Profile, t: Translate, locale: string): string {
  const text = inLanguage(values[id], locale);
  if (kind === "yes_no") return text && t(text === "yes" ? "answers.yes" : "answers.no");
  return kind === "list" ? itemsOf(text).join(" · ") : text;
}

export const descriptionOf = (school: School, { values }: Profile, locale: string): string | null =>
  values.description?.[locale] || school.description;

export function SchoolPhoto({
  photo: { id, caption },
  small,
  className = "",
}: {
  photo: Profile["photos"][number];
  small?: boolean;
  className?: string;
}): ReactNode {
  return (
    <img
      src={`/api/photos?id=${id}${small ? "&small" : ""}`}
      alt={caption}
      loading="lazy"
      className={`bg-sand aspect-video w-full rounded-xl object-cover ${className}`}
    />
  );
}

export function ProfileFacts({ profile, attributes }: { profile: Profile; attributes: Attribute[] }): ReactNode {
  const [t, locale] = [useTranslations(), useLocale()];
  const rows = attributes.flatMap((attribute) => {
    const text = attributeText(attribute, profile, t, locale);
    return text ? { label: attributeName(attribute, t, locale), value: <bdi>{text}</bdi> } : [];
  });
  return (
    rows.length > 0 && (
      <section className="card space-y-3">
        <h2>{t("profile.title")}</h2>
        <SummaryList rows={rows} />
      </section>
    )
  );
}
