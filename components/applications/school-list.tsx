import { useFormatter } from "next-intl";
import type { ReactNode } from "react";

/** A ranking to read, not to change. */
export function SchoolList({
  ranking,
  schools,
}: {
  ranking: string[];
  schools: { id: string; name: string }[];
}): ReactNode {
  const format = useFormatter();
  const names = new Map(schools.map(({ id, name }) => [id, name]));
  return (
    <ol className="space-y-2">
      {ranking.map((id, index) => (
        <li key={id} className="flex items-start gap-3">
          <span className="bg-brand-soft text-brand grid h-7 min-w-7 shrink-0 place-items-center rounded-full px-1.5 text-sm font-bold">
            {format.number(index + 1)}
          </span>
          <bdi className="min-w-0 font-medium">{names.get(id) ?? id}</bdi>
        </li>
      ))}
    </ol>
  );
}
