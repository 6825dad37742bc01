import type { ReactNode } from "react";
import { ButtonLink } from "./button";
import { count } from "./office-words";

/** `query` is the rest of the page's own query, which the links keep. */
export function Pager(props: { page: number; size: number; total: number; query: Record<string, string> }): ReactNode {
  const { page, size, total, query } = props;
  const pages = Math.max(1, Math.ceil(total / size));
  if (pages === 1 && page === 1) return null;
  const link = (to: number, label: string): ReactNode => (
    <ButtonLink small variant="secondary" href={`?${new URLSearchParams({ ...query, page: String(to) })}`}>
      {label}
    </ButtonLink>
  );
  return (
    <nav aria-label="Pages" className="flex flex-wrap items-center gap-3">
      {page > 1 && link(Math.min(page - 1, pages), "Previous")}
      <span className="text-muted">
        Page {count(page)} of {count(pages)}
      </span>
      {page < pages && link(page + 1, "Next")}
    </nav>
  );
}
