"use client";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { Link } from "./link";

export interface Section {
  href: string;
  label: string;
}

const LOOKS = {
  tabs: {
    list: "flex-wrap gap-x-4 sm:gap-x-5",
    link: "aria-[current]:border-brand border-b-3 border-transparent py-2.5 hover:underline",
  },
  side: {
    list: "flex-wrap lg:flex-col lg:gap-1",
    link: "aria-[current]:bg-brand hover:bg-sand rounded-lg px-2 py-2 lg:px-3 aria-[current]:text-white",
  },
};

/** Marks the section that the address is in: of those that it starts with, the longest. */
export function SectionNav(props: { label: string; sections: Section[]; look: keyof typeof LOOKS }): ReactNode {
  const { label, sections, look } = props;
  const path = `${usePathname()}/`;
  const [current] = sections
    .filter(({ href }) => path.startsWith(`${href}/`))
    .sort((a, b) => b.href.length - a.href.length);
  return (
    <nav aria-label={label} className="print:hidden">
      <ul className={`flex text-sm sm:text-base ${LOOKS[look].list}`}>
        {sections.map((section) => (
          <li key={section.href}>
            <Link
              href={section.href}
              aria-current={section === current ? "page" : undefined}
              className={`block font-medium whitespace-nowrap ${LOOKS[look].link}`}
            >
              {section.label}
            </Link>
          </li>
        ))}
      </ul>
    </nav>
  );
}
