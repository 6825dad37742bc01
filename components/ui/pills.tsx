import type { ReactNode } from "react";
import { Link } from "./link";

/** Links that switch a page between a few alike things. */
export function Pills({
  label,
  pills,
}: {
  label: string;
  pills: { href: string; label: string; lang?: string; current: boolean }[];
}): ReactNode {
  return (
    <nav aria-label={label} className="flex flex-wrap gap-2 text-sm print:hidden">
      {pills.map(({ href, label, lang, current }) => (
        <Link
          key={href}
          href={href}
          lang={lang}
          scroll={false}
          aria-current={current || undefined}
          className="border-edge aria-[current]:bg-brand rounded-full border bg-white px-3.5 py-2 font-medium aria-[current]:border-transparent aria-[current]:text-white"
        >
          <bdi>{label}</bdi>
        </Link>
      ))}
    </nav>
  );
}
