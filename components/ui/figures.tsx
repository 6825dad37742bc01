import type { ReactNode } from "react";

/** A row of headline numbers. */
export function Figures({ figures }: { figures: [label: string, value: string][] }): ReactNode {
  return (
    <dl className="grid grid-cols-2 gap-3 sm:grid-cols-4">
      {figures.map(([label, value]) => (
        <div key={label} className="border-line rounded-2xl border bg-white px-4 py-3">
          <dt className="text-muted text-sm">{label}</dt>
          <dd className="font-display text-2xl font-bold tabular-nums">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
