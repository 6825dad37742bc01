import type { ReactNode } from "react";

export function Disclosure({
  summary,
  open,
  children,
}: {
  summary: string;
  open?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <details open={open}>
      <summary className="link py-2">{summary}</summary>
      <div className="mt-2 space-y-3">{children}</div>
    </details>
  );
}
