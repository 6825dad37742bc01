import { scaleLinear } from "d3-scale";
import type { ReactNode } from "react";
import { count } from "./office-words";

const FILLS = ["bg-brand", "border-ink border bg-amber-300"];

interface Props {
  title: string;
  note?: ReactNode;
  /** Names the bars of a row, where it has two. */
  series?: [string, string];
  rows: { label: string; values: number[]; action?: ReactNode }[];
  /** With it, each value is also given as a share. */
  total?: number;
}

export function share(part: number, whole: number): string {
  return (whole === 0 ? 0 : part / whole).toLocaleString("en-US", { style: "percent", maximumFractionDigits: 1 });
}

/** Every value is written beside its bar, so the chart reads the same to a screen reader and on paper. */
export function BarChart({ title, note, series, rows, total }: Props): ReactNode {
  const scale = scaleLinear([0, Math.max(1, ...rows.flatMap(({ values }) => values))], [0, 100]).nice(3);
  const ticks = scale.ticks(3).filter(Number.isInteger);
  return (
    <section className="card break-inside-avoid space-y-3 [print-color-adjust:exact]">
      <h3>{title}</h3>
      {note && <p className="text-muted text-sm">{note}</p>}
      {series && (
        <p aria-hidden className="flex flex-wrap gap-x-4 text-sm">
          {series.map((name, index) => (
            <span key={name} className="flex items-center gap-1.5">
              <span className={`size-3 rounded-sm ${FILLS[index]}`} /> {name}
            </span>
          ))}
        </p>
      )}
      <ul className="space-y-2.5 text-sm">
        {rows.map(({ label, values, action }, row) => (
          <li key={row}>
            <p className="flex items-baseline justify-between gap-3">
              <span className="min-w-0">
                <bdi>{label}</bdi> {action}
              </span>
              <span className="shrink-0 font-semibold tabular-nums">
                {values.map((value, index) => (
                  <span key={index}>
                    {index > 0 && " / "}
                    {series && <span className="sr-only">{series[index]}: </span>}
                    {count(Math.round(value))}
                    {total !== undefined && <span className="text-muted font-normal"> ({share(value, total)})</span>}
                  </span>
                ))}
              </span>
            </p>
            <div aria-hidden className="bg-paper mt-0.5 space-y-0.5">
              {values.map((value, index) => (
                <div key={index} className={`h-3 rounded-e ${FILLS[index]}`} style={{ width: `${scale(value)}%` }} />
              ))}
            </div>
          </li>
        ))}
      </ul>
      <div aria-hidden className="border-line text-muted relative h-5 border-t text-xs">
        {ticks.map((tick) => (
          <span
            key={tick}
            className="absolute top-1 whitespace-nowrap"
            style={{ left: `${scale(tick)}%`, translate: tick === 0 ? undefined : scale(tick) > 95 ? "-100%" : "-50%" }}
          >
            {count(tick)}
          </span>
        ))}
      </div>
    </section>
  );
}
