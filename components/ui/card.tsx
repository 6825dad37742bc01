import type { ReactNode } from "react";

export function Card({ title, children }: { title: ReactNode; children: ReactNode }): ReactNode {
  return (
    <section className="card space-y-3">
      <h2>{title}</h2>
      {children}
    </section>
  );
}
