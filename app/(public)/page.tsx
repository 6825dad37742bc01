import { ListOrdered, MailOpen, Search } from "lucide-react";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { HonestyPromise } from "@/components/applications/guidance/promise";
import { DemoSignIn } from "@/components/demo/demo-sign-in";
import { Deadline } from "@/components/rounds/deadline";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Tag } from "@/components/ui/tag";
import { UNDER_WAY } from "@/lib/domain/rounds/round-states";
import { currentVisitor } from "@/lib/server/access/request";
import { currentDistrict } from "@/lib/server/district/current-district";
import { settings } from "@/lib/server/platform/settings";
import { listPublicRounds } from "@/lib/server/rounds/public-rounds";

const STEPS = [
  ["find", Search],
  ["rank", ListOrdered],
  ["result", MailOpen],
] as const;

export default async function WelcomePage(): Promise<ReactNode> {
  const [t, district, visitor, all] = await Promise.all([
    getTranslations(),
    currentDistrict(),
    currentVisitor(),
    listPublicRounds(),
  ]);
  const rounds = all.filter((round, index) => index === 0 || UNDER_WAY.includes(round.state));
  const newestPublished = rounds.find(({ state }) => state === "published");
  return (
    <div className="page space-y-8 sm:space-y-12">
      <title>{district.name}</title>
      <div className="grid grid-cols-1 items-center gap-6 lg:grid-cols-[3fr_2fr] lg:gap-12">
        <div className="space-y-4">
          <h1 className="text-4xl sm:text-5xl">{t("welcome.title")}</h1>
          <p className="text-muted max-w-prose text-lg">{t("welcome.lead")}</p>
          <div className="flex flex-wrap gap-3 pt-1 *:max-sm:w-full">
            <ButtonLink href={visitor ? "/family" : `/sign-in?${new URLSearchParams({ next: "/family?start" })}`}>
              {t(visitor ? "frame.children" : rounds[0]?.acceptsLists ? "welcome.start" : "frame.signIn")}
            </ButtonLink>
            <ButtonLink href="/schools" variant="secondary">
              {t("frame.schools")}
            </ButtonLink>
          </div>
        </div>
        <div className="space-y-4">
          {rounds.length === 0 && <p className="card">{t("family.nothingOpen")}</p>}
          {rounds.map((round) => (
            <section key={round.id} className="card space-y-2">
              {round.acceptsLists && <Tag tone="good">{t("welcome.open")}</Tag>}
              <h2>
                <bdi>{round.name}</bdi>
              </h2>
              <p>
                <Deadline round={round} />
              </p>
              {round.acceptsLists && round.resultsAt && <p>{t("dates.results", { date: round.resultsAt })}</p>}
              {round === newestPublished && <p>{t("family.lateHelp")}</p>}
              {rounds.length > 1 && (
                <Link href={`/schools?round=${round.id}&child=none`} className="link inline-block py-1">
                  {t("frame.schools")}
                  <span className="sr-only">: {round.name}</span>
                </Link>
              )}
            </section>
          ))}
        </div>
      </div>
      {settings().demo && <DemoSignIn />}
      <section className="space-y-4">
        <h2>{t("welcome.stepsTitle")}</h2>
        <ol className="grid grid-cols-1 gap-4 md:grid-cols-3">
          {STEPS.map(([step, Icon]) => (
            <li key={step} className="card flex gap-4 md:flex-col">
              <Icon aria-hidden className="bg-brand-soft text-brand size-12 shrink-0 rounded-xl p-3" />
              <div>
                <h3>{t(`welcome.steps.${step}.title`)}</h3>
                <p className="text-muted">{t(`welcome.steps.${step}.text`)}</p>
              </div>
            </li>
          ))}
        </ol>
      </section>
      <HonestyPromise roundId={rounds[0]?.id} />
    </div>
  );
}
