import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useTierWords } from "@/components/rounds/tier-words";
import { Table } from "@/components/ui/table";
import type { CutoffLine } from "@/lib/domain/results/public-cutoffs";
import type { Policy } from "@/lib/domain/rounds/policy";
import { useStandingText } from "./reason-card";

interface Props {
  policy: Policy;
  lines: CutoffLine[];
  /** Names by id, in the order of the table. */
  schools: Map<string, string>;
}

export function CutoffTable({ policy, lines, schools }: Props): ReactNode {
  const t = useTranslations();
  const words = useTierWords(policy);
  const standingText = useStandingText(policy);
  const places = new Map([...schools.keys()].map((id, place) => [id, place]));
  const reserving = new Set(lines.flatMap(({ schoolId, reserve }) => (reserve ? schoolId : [])));

  function seatsOf({ schoolId, reserve, type }: CutoffLine): string | false {
    if (type !== null) return t("cutoffs.quota", { type });
    if (reserve) return t("result.reservedSeats", { group: words.criterion(reserve) });
    return reserving.has(schoolId) && t("result.openSeats");
  }

  function cutoffOf(line: CutoffLine): ReactNode {
    if (line.status === "cutoff") return standingText(line.cutoff, line.reserve);
    if (line.status !== "trades") {
      const status = line.status === "not_full" && line.type !== null ? "under_limit" : line.status;
      return <span className="text-muted">{t(`cutoffs.status.${status}`)}</span>;
    }
    return (
      <ul className="space-y-1">
        {line.trades.map(({ schoolId, reserve, cutoff }, index) => (
          <li key={index}>
            {t("cutoffs.trade", { school: schools.get(schoolId) ?? schoolId, standing: standingText(cutoff, reserve) })}
          </li>
        ))}
        {line.someWithheld && <li className="text-muted">{t("cutoffs.otherTrades")}</li>}
      </ul>
    );
  }

  return (
    <Table
      caption={t("cutoffs.title")}
      rows={lines.toSorted((a, b) => places.get(a.schoolId)! - places.get(b.schoolId)!)}
      columns={[
        {
          heading: t("cutoffs.school"),
          cell: (line) => (
            <>
              <bdi className="block font-medium sm:min-w-52">{schools.get(line.schoolId)}</bdi>
              {seatsOf(line) && <span className="text-muted block">{seatsOf(line)}</span>}
            </>
          ),
        },
        { heading: t("cutoffs.seats"), numeric: true, cell: ({ seats }) => seats },
        { heading: t("result.lastSeat"), cell: cutoffOf },
      ]}
    />
  );
}
