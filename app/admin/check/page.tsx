import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { PageHeader } from "@/components/ui/page-header";
import { Tag } from "@/components/ui/tag";
import { requireVisitor } from "@/lib/server/access/request";
import { settings } from "@/lib/server/platform/settings";
import { runChecks } from "@/lib/server/runtime/checks/run-checks";

const TAGS = {
  good: ["good", "Works"],
  warn: ["warn", "Look at this"],
  bad: ["bad", "Needs fixing"],
  off: ["plain", "Off"],
} as const;

export default async function CheckPage(): Promise<ReactNode> {
  const visitor = await requireVisitor("manage");
  if (settings().demo) notFound();
  return (
    <div className="max-w-2xl space-y-6">
      <PageHeader title="Check">
        Each setting was tried just now, from this server. Nothing was sent to anyone.
      </PageHeader>
      <ul className="border-line divide-line divide-y rounded-2xl border bg-white">
        {(await runChecks(visitor)).map(({ subject, status, words }) => (
          <li key={subject} className="space-y-1 px-4 py-3 sm:px-6">
            <p className="flex items-start justify-between gap-3 font-semibold">
              {subject} <Tag tone={TAGS[status][0]}>{TAGS[status][1]}</Tag>
            </p>
            <p className="text-muted">
              {words.split("`").map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))}
            </p>
          </li>
        ))}
      </ul>
    </div>
  );
}
