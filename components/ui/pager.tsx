import type { ReactNode } from "react";
import { ButtonLink } from "./button";
import { count } from "./office-words";

interface Props {
  page: number;
  size: number;
  total: number;
  /** The rest of the page's own query, which the links keep. */
  query: Record<string, string>;
  /** For one part of a long page, which has a query name of its own and stays in view. */
  part?: { name: string; label: string };
}

export function Pager({ page, size, total, query, part }: Props): ReactNode {
  const pages = Math.max(1, Math.ceil(total / size));
  if (pages === 1 && page === 1) return null;
  const link = (to: number, label: string): ReactNode => (
    <ButtonLink
      small
      variant="secondary"
      scroll={!part}
      href={`?${new URLSearchParams({ ...query, [part?.name ?? "page"]: String(to) })}`}
    >
      {label}
    </ButtonLink>
  );
  return (
    <nav aria-label={part?.label ?? "Pages"} className="flex flex-wrap items-center gap-3">
      {page > 1 && link(Math.min(page - 1, pages), "Previous")}
      <span className="text-muted">
        Page {count(page)} of {count(pages)}
      </span>
      {page < pages && link(page + 1, "Next")}
    </nav>
  );
}
