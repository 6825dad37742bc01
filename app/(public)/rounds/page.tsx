import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Deadline } from "@/components/rounds/deadline";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { listPublicRounds } from "@/lib/server/rounds/public-rounds";

export default async function PublicRoundsPage(): Promise<ReactNode> {
  const [t, rounds] = await Promise.all([getTranslations(), listPublicRounds()]);
  return (
    <div className="page-narrow space-y-3">
      <PageHeader title={t("frame.record")}>{t("record.lead")}</PageHeader>
      {rounds.length === 0 && <EmptyState title={t("record.none")} />}
      {rounds.map((round) => (
        <section key={round.id} className="card relative space-y-1">
          <h2>
            <Link href={`/rounds/${round.id}`} className="link font-bold after:absolute after:inset-0">
              <bdi>{round.name}</bdi>
            </Link>
          </h2>
          <p className="text-muted">
            <Deadline round={round} />
          </p>
        </section>
      ))}
      <Link href="/verify" prefetch={false} className="link inline-block py-1">
        {t("verify.title")}
      </Link>
    </div>
  );
}
