import type { ReactNode } from "react";
import { usePriorityWords } from "@/components/applications/priority-words";
import { Link } from "@/components/ui/link";
import { count } from "@/components/ui/office-words";
import { Table } from "@/components/ui/table";
import type { Policy } from "@/lib/domain/rounds/policy";
import type { SchoolTiers } from "@/lib/server/casework/school-tiers";
import { childHref, childName } from "./casework-words";

export function TierTables({ tiers, policy, href }: { tiers: SchoolTiers; policy: Policy; href: string }): ReactNode {
  const words = usePriorityWords(policy);
  if (tiers.total === 0) return <p className="text-muted">No child lists this school for this grade.</p>;
  return (
    <>
      <Table
        caption="Children in each tier"
        rows={tiers.counts}
        columns={[
          { heading: "Tier", cell: ([tier]) => `${tier}. ${words.tier(tier)}` },
          { heading: "Children who list it", cell: ([, children]) => count(children), numeric: true },
        ]}
      />
      <Table
        caption="Children by tier"
        rows={tiers.children}
        columns={[
          { heading: "Child", cell: ({ child }) => <Link href={childHref(href, child.id)}>{childName(child)}</Link> },
          { heading: "Tier", cell: ({ priority }) => priority.tier },
          {
            heading: "Why, as the family reads it",
            cell: ({ priority }) => priority.reasons.map(words.reason).join(" ") || "–",
          },
        ]}
      />
    </>
  );
}
