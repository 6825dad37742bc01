import type { ReactNode } from "react";

/** `href` is the export's address without its ending. */
export function ExportLinks({ label, href, query = "" }: { label: string; href: string; query?: string }): ReactNode {
  return (
    <p className="flex flex-wrap items-baseline gap-x-4">
      {label}
      {["csv", "xlsx"].map((ending) => (
        <a key={ending} href={`${href}.${ending}${query}`} className="link py-1.5">
          <span className="sr-only">{label} as </span>
          {ending === "csv" ? "CSV" : "Excel"}
        </a>
      ))}
    </p>
  );
}
