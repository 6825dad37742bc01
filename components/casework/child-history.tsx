import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { actionWords } from "@/lib/domain/platform/audit-events";
import type { HistoryEntry } from "@/lib/server/casework/child-file";

export function ChildHistory(props: {
  changes: HistoryEntry[];
  views: HistoryEntry[];
  when: (moment: Date) => string;
}): ReactNode {
  const list = (entries: HistoryEntry[]): ReactNode => (
    <ol className="space-y-2 text-sm">
      {entries.map(({ id, at, actor, action, reason }) => (
        <li key={id}>
          <p>
            <strong>{actionWords(action)}</strong> by {actor} <span className="text-muted">· {props.when(at)}</span>
          </p>
          {reason && <p>Reason: {reason}</p>}
        </li>
      ))}
    </ol>
  );
  return (
    <>
      {props.changes.length > 0 ? list(props.changes) : <p className="text-muted">Nothing has been changed by hand.</p>}
      <Disclosure summary="Who looked at this child lately">{list(props.views)}</Disclosure>
    </>
  );
}
