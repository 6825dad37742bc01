import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { attributeName } from "@/components/schools/school-profile";
import { Button } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { NEAR_MILES, type SchoolSearch } from "@/lib/domain/applications/search-schools";
import type { Feature } from "@/lib/domain/schools/attributes";

interface Props {
  search: SchoolSearch;
  /** Empty when a child is chosen, as her grade is then the filter. */
  grades: string[];
  shows: SchoolSearch["show"][];
  features: Feature[];
  people: { id: string; name: string }[];
  applicationId: string | null;
  hidden: Record<string, string>;
}

function Select({
  label,
  name,
  value,
  options,
}: {
  label: string;
  name: string;
  value: string;
  options: [string, string][];
}): ReactNode {
  return (
    <label className="min-w-0 flex-1 basis-32 text-sm font-semibold">
      {label}
      <select key={value} name={name} defaultValue={value} className="input mt-1 font-normal">
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

/** A plain form, so that searching needs no script. */
export function FinderFilters({ search, grades, shows, features, people, applicationId, hidden }: Props): ReactNode {
  const [t, locale] = [useTranslations(), useLocale()];
  const groups = [...new Set(features.map(({ attribute, item }) => (item === null ? null : attribute)))];
  return (
    <form role="search" action="/schools" className="flex flex-wrap items-end gap-3">
      {Object.entries(hidden).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <label className="flex-[2] basis-64 text-sm font-semibold">
        {t("schools.search")}
        <input type="search" name="q" defaultValue={search.words} className="input mt-1 font-normal" />
      </label>
      {people.length > 0 && (
        <Select
          label={t("schools.for")}
          name="child"
          value={applicationId ?? "none"}
          options={[...people.map(({ id, name }): [string, string] => [id, name]), ["none", t("schools.anyone")]]}
        />
      )}
      {grades.length > 1 && (
        <Select
          label={t("child.grade")}
          name="grade"
          value={search.grade ?? ""}
          options={[
            ["", t("schools.allGrades")],
            ...grades.map((grade): [string, string] => [grade, t("common.grade", { grade })]),
          ]}
        />
      )}
      {shows.length > 1 && (
        <Select
          label={t("schools.show")}
          name="show"
          value={search.show}
          options={shows.map((show) => [show, t(`schools.shows.${show}`, { miles: NEAR_MILES })])}
        />
      )}
      {features.length > 0 && (
        <div className="w-full">
          <Disclosure summary={t("profile.filters")} open={search.features.length > 0}>
            {groups.map((group) => (
              <fieldset key={group?.id ?? ""} className="flex min-w-0 flex-wrap gap-2">
                <legend className="mb-1 text-sm font-semibold">
                  {group ? attributeName(group, t, locale) : t("profile.offers")}
                </legend>
                {features
                  .filter(({ attribute, item }) => (group ? attribute === group : item === null))
                  .map(({ key, attribute, item }) => (
                    <label
                      key={key}
                      className="border-line has-checked:border-brand has-checked:bg-brand-soft flex min-h-11 items-center gap-2 rounded-lg border bg-white px-3 text-sm"
                    >
                      <input
                        type="checkbox"
                        name="has"
                        value={key}
                        defaultChecked={search.features.includes(key)}
                        className="accent-brand size-5 shrink-0"
                      />
                      <bdi>{item ?? attributeName(attribute, t, locale)}</bdi>
                    </label>
                  ))}
              </fieldset>
            ))}
          </Disclosure>
        </div>
      )}
      <Button type="submit" className="max-sm:w-full">
        {t("schools.find")}
      </Button>
    </form>
  );
}
