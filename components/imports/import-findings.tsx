import { Fragment, type ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { count } from "@/components/ui/office-words";
import { Table } from "@/components/ui/table";
import { type FileProblem, groupProblems } from "@/lib/files/formats/problems";
import type { ImportChange } from "@/lib/files/imports";

const PROBLEMS_SHOWN = 25;
const KINDS_SHOWN = 50;

export function ChangeList({ changes }: { changes: ImportChange[] }): ReactNode {
  return (
    <ul className="border-line divide-line divide-y rounded-2xl border bg-white">
      {changes
        .filter((change) => change.count > 0)
        .map(({ label, count: total, writes, examples }) => (
          <li key={label} className="px-4 py-3 sm:px-6">
            <p className={`flex justify-between gap-4 ${writes ? "font-semibold" : "text-muted"}`}>
              {label} <span className="tabular-nums">{count(total)}</span>
            </p>
            {examples.length > 0 && (
              <Disclosure summary={total > examples.length ? `Show the first ${examples.length}` : "Show them"}>
                <ul className="text-sm">
                  {examples.map((example, index) => (
                    <li key={index}>{example}</li>
                  ))}
                </ul>
              </Disclosure>
            )}
          </li>
        ))}
    </ul>
  );
}

export function ProblemList(props: { title: string; problems: FileProblem[]; downloadHref: string }): ReactNode {
  const { title, problems, downloadHref } = props;
  return (
    <section className="space-y-3">
      <h2>
        {title} ({count(problems.length)})
      </h2>
      <Table
        caption={title}
        rows={problems.slice(0, PROBLEMS_SHOWN)}
        columns={[
          { heading: "Row", cell: ({ row }) => row ?? "–" },
          { heading: "Column", cell: ({ column }) => column ?? "–" },
          { heading: "Cause", cell: ({ message }) => message },
        ]}
      />
      <p>
        {problems.length > PROBLEMS_SHOWN && `These are the first ${PROBLEMS_SHOWN}. `}
        <a href={downloadHref} download className="link">
          Download the whole list
        </a>
      </p>
    </section>
  );
}

function placeOf({ row, column, studentId }: FileProblem): string {
  return [row && `row ${row}`, column && `column ${column}`, studentId && `student ${studentId}`]
    .filter(Boolean)
    .join(", ");
}

export function WarningList(props: { title: string; problems: FileProblem[]; downloadHref: string }): ReactNode {
  const groups = groupProblems(props.problems);
  return (
    <section className="space-y-3">
      <h2>
        {props.title} ({count(groups.reduce((sum, group) => sum + group.count, 0))})
      </h2>
      <ul className="border-line divide-line divide-y rounded-2xl border bg-white">
        {groups.slice(0, KINDS_SHOWN).map(({ count: total, examples }, index) => (
          <li key={index} className="flex items-start justify-between gap-4 px-4 py-3 sm:px-6">
            <div className="min-w-0 space-y-1 wrap-anywhere">
              {examples.map((example, place) => (
                <Fragment key={place}>
                  {example.message !== examples[place - 1]?.message && <p>{example.message}</p>}
                  {placeOf(example) && <p className="text-muted text-sm first-letter:uppercase">{placeOf(example)}</p>}
                </Fragment>
              ))}
              {total > examples.length && (
                <p className="text-muted text-sm">And {count(total - examples.length)} more</p>
              )}
            </div>
            {total > 1 && <span className="font-semibold tabular-nums">{count(total)}</span>}
          </li>
        ))}
      </ul>
      <p>
        {groups.length > KINDS_SHOWN && `These are ${KINDS_SHOWN} of ${count(groups.length)} kinds. `}
        <a href={props.downloadHref} download className="link">
          Download the whole list
        </a>
      </p>
    </section>
  );
}
