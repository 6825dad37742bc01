import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LotteryCheck } from "@/components/lottery/lottery-check";
import { ClientMessages } from "@/components/ui/client-messages";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";
import { SummaryList } from "@/components/ui/summary-list";
import { ticketIdOf } from "@/lib/domain/lottery/lottery";
import type { ChildResult } from "@/lib/server/results/load-result";

export function LotteryCard({ result: { roundId, student, placement, lottery } }: { result: ChildResult }): ReactNode {
  const t = useTranslations();
  const { grade, position, ticket } = placement;
  const { childrenInGrade: count, ...record } = lottery;
  const inGrade = t("common.grade", { grade });
  const coded = student.lotteryId !== undefined;
  const claim = { ...record, ticketId: ticketIdOf(student), ticket, position };
  return (
    <section className="card space-y-2">
      <h2>{t("lottery.title")}</h2>
      <p className="text-lg font-semibold">
        {student.lost && position < 1
          ? t("lottery.beforeFirst", { grade: inGrade })
          : student.lost
            ? t("lottery.between", { before: Math.floor(position), after: Math.ceil(position), grade: inGrade })
            : t("lottery.position", { position, count, grade: inGrade })}
      </p>
      <p>
        {t("lottery.help")} {student.ticketId && t("lottery.shared")} {student.lost && t("lottery.lost")}
      </p>
      <Disclosure summary={t("lottery.check")}>
        <p>{t("lottery.checkHelp")}</p>
        <ClientMessages sections={["lottery"]}>
          <LotteryCheck
            claim={claim}
            coded={coded}
            ticketsUrl={`/api/rounds/${roundId}/tickets?${new URLSearchParams({ grade })}`}
          />
        </ClientMessages>
        <SummaryList
          rows={(["commitment", "secret", "publicValue", "seed", "ticketId", "ticket"] as const).map((name) => ({
            label: t(`lottery.values.${coded && name === "ticketId" ? "code" : name}`),
            value: <code>{claim[name]}</code>,
          }))}
        />
        <Link href={`/rounds/${roundId}`} className="link inline-block py-1">
          {t("frame.record")}
        </Link>
      </Disclosure>
    </section>
  );
}
