import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import type { RecordSummary } from "@/lib/server/casework/likely-matches";
import { childHref, childName } from "./casework-words";

/** One child's record, for telling whether another is the same child. */
export function RecordCard({ record: { guardians, applications } }: { record: RecordSummary }): ReactNode {
  const child = applications[0]!;
  return (
    <div className="border-line min-w-0 space-y-1 rounded-xl border bg-white p-3">
      <p className="font-semibold">
        <bdi>{childName(child)}</bdi>
      </p>
      {child.birthDate && <p className="text-sm">Born {child.birthDate}</p>}
      <p className="text-muted text-sm">
        <bdi>{[child.currentHome?.address, ...guardians].filter(Boolean).join(" · ")}</bdi>
      </p>
      {applications.map(({ id, roundId, roundName, studentId, grade, seat, withdrawnAt }) => (
        <p key={id} className="text-sm">
          <Link href={childHref(`/admin/rounds/${roundId}`, id)}>Student {studentId}</Link> in <bdi>{roundName}</bdi>,
          grade {grade}
          {seat ? `. Has a seat at ${seat}.` : withdrawnAt && ". Withdrawn."}
        </p>
      ))}
    </div>
  );
}
