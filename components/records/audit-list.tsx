import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { momentText } from "@/components/ui/office-words";
import { actionWords } from "@/lib/domain/platform/audit-events";
import type { AuditEntry } from "@/lib/server/records/search-audit";

export function AuditList({ entries, timeZone }: { entries: AuditEntry[]; timeZone: string }): ReactNode {
  return (
    <ol aria-label="Entries" className="border-line divide-line divide-y rounded-2xl border bg-white text-sm">
      {entries.map(
        ({ id, at, actor, action, applicationRoundId, roundName, applicationId, studentId, reason, details }) => (
          <li key={id} className="grid grid-cols-1 gap-x-6 px-4 py-3 sm:grid-cols-[13rem_minmax(0,1fr)]">
            <time dateTime={at.toISOString()} className="text-muted tabular-nums">
              {momentText(at, timeZone)}
            </time>
            <div>
              <p>
                <strong>{actionWords(action)}</strong> by <bdi>{actor}</bdi>
              </p>
              <p className="text-muted">
                <bdi>{roundName}</bdi>
                {studentId !== null && (
                  <>
                    {" · "}
                    <Link href={`/admin/rounds/${applicationRoundId}/applicants/${applicationId}`}>
                      Student {studentId}
                    </Link>
                  </>
                )}
              </p>
              {reason && <p>Reason: {reason}</p>}
              {details && (
                <details>
                  <summary className="link py-1">Details</summary>
                  <code className="bg-paper block rounded-lg p-2 whitespace-pre-wrap">
                    {JSON.stringify(details, null, 2)}
                  </code>
                </details>
              )}
            </div>
          </li>
        ),
      )}
    </ol>
  );
}
