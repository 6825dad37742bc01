import { useFormatter, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Table } from "@/components/ui/table";
import { type PublicCounts, type SeatSources, WAYS } from "@/lib/domain/records/seat-sources";
import { FEWEST_CHILDREN } from "@/lib/domain/results/public-cutoffs";
import { placeKey } from "@/lib/domain/seats/seats";
import type { LaterRecord } from "@/lib/server/records/later-record";

interface Props {
  record: LaterRecord;
  /** Names by id. */
  schools: Map<string, string>;
}

function SourcesTable({ sources, schools }: { sources: SeatSources; schools: Props["schools"] }): ReactNode {
  const t = useTranslations("since");
  const format = useFormatter();
  const figure = (count: number | null | undefined): ReactNode =>
    typeof count === "number" ? (
      format.number(count)
    ) : (
      <span className="text-muted">{count === null ? t("few", { most: FEWEST_CHILDREN - 1 }) : t("withheld")}</span>
    );
  const rows = [
    ...sources.schools.map((row) => ({ ...row, name: schools.get(row.schoolId) })),
    { ...sources.total, name: t("all") },
  ];
  return (
    <Table
      caption={t("sources")}
      rows={rows}
      columns={[
        { heading: t("school"), cell: ({ name }) => <bdi className="font-medium">{name}</bdi> },
        ...WAYS.map((way) => ({
          heading: t(`ways.${way}`),
          numeric: true,
          cell: (row: Partial<PublicCounts>) => figure(row[way]),
        })),
      ]}
    />
  );
}

export function LaterRecordView({ record: { repairs, resized, sources }, schools }: Props): ReactNode {
  const t = useTranslations();
  const format = useFormatter();
  return (
    <section className="space-y-3">
      <h2>{t("since.title")}</h2>
      {repairs.length === 0 && <p>{t("since.noRepairs")}</p>}
      {repairs.map(({ at, hash, kinds, afterPublishing }, index) => (
        <div key={index} className="card space-y-2">
          <h3>{t("since.repair", { number: index + 1, date: at })}</h3>
          <p>
            {kinds.length > 0 &&
              t("since.corrected", { what: format.list(kinds.map((kind) => t(`since.kinds.${kind}`))) })}{" "}
            {t(afterPublishing ? "since.after" : "since.before")}
          </p>
          <dl className="bg-paper rounded-lg p-3">
            <dt className="text-muted text-sm font-medium">{t("since.hash")}</dt>
            <dd>
              <code>{hash}</code>
            </dd>
          </dl>
        </div>
      ))}
      {resized.length > 0 && (
        <ul className="card space-y-1">
          {resized.map(({ schoolId, grade, from, to }) => (
            <li key={placeKey({ grade, schoolId })}>
              {t("amended.seats", {
                school: schools.get(schoolId) ?? schoolId,
                grade: t("common.grade", { grade }),
                from,
                to,
              })}
            </li>
          ))}
        </ul>
      )}
      {sources && (
        <>
          <h3>{t("since.sources")}</h3>
          <p>{t("since.sourcesLead")}</p>
          <SourcesTable {...{ sources, schools }} />
        </>
      )}
      <Link href="/verify" prefetch={false} className="link inline-block py-1">
        {t("verify.title")}
      </Link>
    </section>
  );
}
