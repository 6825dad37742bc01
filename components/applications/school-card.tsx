import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SeatsAndDemand } from "@/components/schools/school-facts";
import { descriptionOf, SchoolPhoto } from "@/components/schools/school-profile";
import { Link } from "@/components/ui/link";
import { Tag } from "@/components/ui/tag";
import type { FoundSchool } from "@/lib/domain/applications/search-schools";
import type { Policy } from "@/lib/domain/rounds/policy";
import type { Profile } from "@/lib/server/schools/profiles";
import { EntryRules } from "./bar-words";
import { PriorityHere } from "./priority-here";

interface Props {
  found: FoundSchool & { profile: Profile };
  href: string;
  policy: Policy;
  grade: string | null;
  children?: ReactNode;
}

export function SchoolCard({ found, href, policy, grade, children }: Props): ReactNode {
  const [t, locale] = [useTranslations(), useLocale()];
  const { school, miles, priority, profile, servesAll } = found;
  const description = descriptionOf(school, profile, locale);
  return (
    <li className="card flex min-w-0 flex-col items-start gap-2 sm:p-5">
      {profile.photos[0] && <SchoolPhoto photo={profile.photos[0]} small className="max-h-32" />}
      <h2 className="text-lg sm:text-xl">
        <Link href={href} className="text-brand underline decoration-1 underline-offset-4">
          <bdi>{school.name}</bdi>
        </Link>
      </h2>
      <p className="text-muted text-sm">
        {miles !== null && (
          <span className="text-ink font-medium">
            {t("common.miles", { miles })}
            {school.address && " · "}
          </span>
        )}
        <bdi>{school.address}</bdi>
      </p>
      {description && (
        <p dir="auto" className="line-clamp-2 text-sm">
          {description}
        </p>
      )}
      <SeatsAndDemand grades={school.grades.filter((each) => grade === null || each.grade === grade)} />
      <EntryRules {...{ found, policy, grade }} />
      {servesAll && <Tag tone="info">{t("schools.shows.together")}</Tag>}
      {priority && <PriorityHere policy={policy} priority={priority} />}
      <div className="mt-auto flex w-full flex-wrap items-center justify-between gap-x-3 pt-1">
        {children}
        <label className="flex min-h-11 items-center gap-2 text-sm font-medium">
          <input type="checkbox" form="compare" name="school" value={school.id} className="accent-brand size-6" />
          {t("profile.compare")}
          <span className="sr-only">: {school.name}</span>
        </label>
      </div>
    </li>
  );
}
