import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { queryText, type RouteProps } from "@/app/routing";
import { HonestyPromise } from "@/components/applications/guidance/promise";
import { WalkThrough } from "@/components/applications/guidance/walk-through";
import { RoundLinks } from "@/components/rounds/grade-links";
import { ClientMessages } from "@/components/ui/client-messages";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { DEFAULT_POLICY } from "@/lib/domain/rounds/policy";
import { choosePublicRound } from "@/lib/server/rounds/public-rounds";

export default async function HowItWorksPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const [t, { round, choices }] = await Promise.all([
    getTranslations(),
    choosePublicRound(queryText(await searchParams, "round")),
  ]);
  const { mechanism } = round?.policy ?? DEFAULT_POLICY;
  return (
    <div className="page-narrow space-y-6">
      <PageHeader title={t("frame.howItWorks")} caption={round && <bdi>{round.name}</bdi>} />
      <RoundLinks rounds={choices} current={round} />
      <HonestyPromise />
      <section className="space-y-2">
        <h2>{t("how.title")}</h2>
        <p>{t(mechanism === "serial" ? "how.oneLine" : "how.lines")}</p>
        <p>{t(`how.${mechanism}`)}</p>
        {round && (
          <Link href={`/rounds/${round.id}`} className="link inline-block py-1">
            {t("frame.record")}
          </Link>
        )}
      </section>
      <ClientMessages sections={["example"]}>
        <WalkThrough mechanism={mechanism} />
      </ClientMessages>
    </div>
  );
}
