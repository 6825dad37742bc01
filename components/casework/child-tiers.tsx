import type { ReactNode } from "react";
import { PriorityHere } from "@/components/applications/priority-here";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";
import { countingList, sameList } from "@/lib/domain/applications/counting-list";
import { priorityAt, type Priorities } from "@/lib/domain/applications/priorities";
import type { Policy } from "@/lib/domain/rounds/policy";
import type { Application } from "@/lib/server/applications/application";
import { officeSchoolHref, SOURCE_NAMES } from "./casework-words";

interface Props {
  child: Application;
  policy: Policy;
  priorities: Priorities;
  names: Map<string, string>;
  href: string;
  when: (moment: Date) => string;
}

/** The list that counts, and the child's tier at every school, listed or not. */
export function ChildTiers({ child, policy, priorities, names, href, when }: Props): ReactNode {
  const { source, ranking } = countingList(child, policy);
  const unlisted = priorities.schools.filter(({ schoolId }) => !ranking.includes(schoolId));
  const at = (schoolId: string): ReactNode => (
    <li key={schoolId} className="space-y-1">
      <Link href={officeSchoolHref(href, schoolId)}>{names.get(schoolId)}</Link>
      <PriorityHere policy={policy} priority={priorityAt(priorities, schoolId)} />
    </li>
  );
  const status = {
    submitted:
      child.submittedAt &&
      `This list counts. Submitted ${when(child.submittedAt)} (${SOURCE_NAMES[child.submittedVia!].toLowerCase()}).`,
    saved: "This list was saved but not submitted. The policy counts it.",
    none: "No list counts.",
  };
  return (
    <>
      <p>{child.withdrawnAt ? "The application is withdrawn, so no list counts." : status[source]}</p>
      {ranking.length > 0 && <ol className="list-decimal space-y-3 ps-7">{ranking.map(at)}</ol>}
      {!sameList(child.ranking, ranking) && (
        <p>
          <strong>Saved but not submitted, so not counted:</strong>{" "}
          {child.ranking.map((id) => names.get(id)).join("; ") || "an empty list"}.
        </p>
      )}
      <Disclosure summary="Tiers at schools that are not on the list">
        {unlisted.length > 0 && <ul className="space-y-3">{unlisted.map(({ schoolId }) => at(schoolId))}</ul>}
        <p className="font-medium">Every other school</p>
        <PriorityHere policy={policy} priority={priorityAt(priorities, "")} />
      </Disclosure>
    </>
  );
}
