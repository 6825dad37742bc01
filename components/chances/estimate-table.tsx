import { useFormatter, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Table } from "@/components/ui/table";
import type { EstimateBand } from "@/lib/domain/chances/compare-estimates";

export function EstimateTable({ bands }: { bands: EstimateBand[] }): ReactNode {
  const t = useTranslations("estimates");
  const format = useFormatter();
  const percent = (value: number): string => format.number(value / 100, { style: "percent" });
  return (
    bands.length > 0 && (
      <section className="space-y-3">
        <h2>{t("title")}</h2>
        <p>{t("lead")}</p>
        <Table
          caption={t("title")}
          rows={bands}
          columns={[
            { heading: t("band"), cell: ({ from, to }) => <bdi>{`${format.number(from)}–${percent(to)}`}</bdi> },
            { heading: t("children"), numeric: true, cell: ({ children }) => format.number(children) },
            { heading: t("expected"), numeric: true, cell: ({ expected }) => percent(expected) },
            { heading: t("actual"), numeric: true, cell: ({ actual }) => percent(actual) },
          ]}
        />
      </section>
    )
  );
}
