import type { ReactNode } from "react";
import { useTierWords } from "@/components/rounds/tier-words";
import { count } from "@/components/ui/office-words";
import { Table } from "@/components/ui/table";
import { compareText } from "@/lib/domain/platform/compare-text";
import type { Policy } from "@/lib/domain/rounds/policy";
import type { SchoolSummary } from "@/lib/server/results/review-results";

interface Props {
  policy: Policy;
  /** Of one grade. */
  schools: SchoolSummary[];
  names: Map<string, string>;
}

export function SchoolResults({ policy, schools, names }: Props): ReactNode {
  const words = useTierWords(policy);
  const nameOf = ({ schoolId }: SchoolSummary): string => names.get(schoolId) ?? schoolId;

  function details({ kinds, quotas }: SchoolSummary): string {
    const ofKinds = kinds.flatMap(({ reserve, seats, filled, cutoff }) => {
      const tier = policy.mechanism === "serial" ? "" : `tier ${cutoff?.tier}, `;
      const last = cutoff && filled === seats ? `${tier}position ${count(cutoff.position)}` : `${seats - filled} left`;
      if (kinds.length === 1) return filled === seats && cutoff ? last : [];
      return `${reserve ? words.criterion(reserve) : "Open"} (${seats}): ${last}`;
    });
    return [...ofKinds, ...quotas.map(({ type, cap, filled }) => `Quota “${type}”: ${filled} of ${cap}`)].join("\n");
  }

  return (
    <Table
      caption="Results by school"
      rows={schools.toSorted((a, b) => compareText(nameOf(a), nameOf(b)))}
      columns={[
        { heading: "School", cell: nameOf },
        { heading: "Seats", numeric: true, cell: ({ seats }) => count(seats) },
        { heading: "Filled", numeric: true, cell: ({ filled }) => count(filled) },
        { heading: "Left", numeric: true, cell: ({ seats, filled }) => count(seats - filled) },
        { heading: "Last admitted", cell: (school) => <span className="whitespace-pre">{details(school)}</span> },
      ]}
    />
  );
}
