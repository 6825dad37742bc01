import { getLocale, getTranslations } from "next-intl/server";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { ListButton } from "@/app/(public)/schools/list-button";
import { chooseChild, type Directory, directoryOf } from "@/app/(public)/schools/viewer";
import { queryText, type RouteProps } from "@/app/routing";
import { PriorityHere } from "@/components/applications/priority-here";
import { schoolHref } from "@/components/schools/map-data";
import { SeatsAndDemand } from "@/components/schools/school-facts";
import { attributeName, attributeText, descriptionOf } from "@/components/schools/school-profile";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { choosePublicRound } from "@/lib/server/rounds/public-rounds";

const MOST_COMPARED = 3;
const COLUMNS = ["grid-cols-1", "grid-cols-1", "grid-cols-2", "grid-cols-3"];

type Compared = Directory["found"][number];

/** Each fact is a heading over a row of narrow columns, so that three schools fit a phone without scrolling sideways. */
export default async function ComparePage({ searchParams }: RouteProps): Promise<ReactNode> {
  const [t, locale, query] = await Promise.all([getTranslations(), getLocale(), searchParams]);
  const round = (await choosePublicRound(queryText(query, "round"))).round ?? notFound();
  const chosen = await chooseChild(queryText(query, "child"), round.id);
  const { own } = chosen;
  const { found, attributes } = await directoryOf(round, chosen);
  const asked = [...new Set([query.school].flat())].flatMap((id) => found.find(({ school }) => school.id === id) ?? []);
  const schools = asked.slice(0, MOST_COMPARED);
  const columns = `grid gap-2 sm:gap-4 ${COLUMNS[schools.length]} *:min-w-0 *:hyphens-auto`;
  const facts: [label: string, of: (each: Compared) => ReactNode][] = [
    [t("profile.distance"), ({ miles }) => miles !== null && t("common.miles", { miles })],
    [
      t("schools.seatsTitle"),
      ({ school }) => (
        <SeatsAndDemand grades={school.grades.filter(({ grade }) => !own || grade === own.child.grade)} />
      ),
    ],
    [
      t("profile.priority"),
      ({ priority }) => priority && <PriorityHere brief policy={round.policy} priority={priority} />,
    ],
    ...attributes.map((attribute): (typeof facts)[number] => [
      attributeName(attribute, t, locale),
      ({ profile }) => attributeText(attribute, profile, t, locale),
    ]),
    [t("profile.title"), ({ school, profile }) => descriptionOf(school, profile, locale)],
  ];
  const back = `/schools?${new URLSearchParams({ round: String(round.id), child: own?.child.id ?? "none" })}`;
  return (
    <div className="page space-y-4">
      <PageHeader title={t("profile.compareTitle")} back={{ href: back, label: t("frame.schools") }}>
        {(schools.length < 2 || asked.length > MOST_COMPARED) && t("profile.compareHelp", { most: MOST_COMPARED })}
      </PageHeader>
      <div className={`${columns} bg-paper border-line sticky top-0 border-b py-2 text-sm font-semibold sm:text-lg`}>
        {schools.map(({ school }) => (
          <Link key={school.id} href={schoolHref(round.id, school.id, own?.child.id)}>
            <bdi>{school.name}</bdi>
          </Link>
        ))}
      </div>
      {facts
        .filter(([, of]) => schools.some(of))
        .map(([label, of]) => (
          <section key={label} className="border-line space-y-1 border-b pb-3">
            <h2 className="text-muted font-sans text-sm font-semibold">{label}</h2>
            <div className={`${columns} text-sm sm:text-base`}>
              {schools.map((each) => (
                <div key={each.school.id}>
                  <span className="sr-only">{each.school.name}: </span>
                  {of(each) || <span className="text-muted">{t("profile.notStated")}</span>}
                </div>
              ))}
            </div>
          </section>
        ))}
      <div className={columns}>
        {schools.map(({ school }) => (
          <div key={school.id}>
            <ListButton {...{ school, round, own }} />
          </div>
        ))}
      </div>
    </div>
  );
}
