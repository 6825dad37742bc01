import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { fullNameOf } from "@/components/households/child-words";
import { ActionButton } from "@/components/ui/action-button";
import { Tag } from "@/components/ui/tag";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Attendance } from "@/lib/domain/seats/seats";
import type { ComingChild } from "@/lib/server/seats/school-desk";
import { AttendanceTag } from "./attendance-tag";

type Mark = (seatId: number, attendance: Attendance | null) => Promise<ActionResult>;

function Marks({ child, mark }: { child: ComingChild; mark: Mark }): ReactNode {
  const button = (attendance: Attendance | null, label: string): ReactNode => (
    <ActionButton small variant="secondary" action={mark.bind(null, child.seatId, attendance)}>
      {label}
      <span className="sr-only">
        : {child.firstName} {child.lastName} {child.studentId}
      </span>
    </ActionButton>
  );
  return (
    <div className="flex flex-wrap gap-2">
      {child.attendance ? (
        button(null, "Undo")
      ) : (
        <>
          {button("registered", "Registered")}
          {button("no_show", "No-show")}
        </>
      )}
    </div>
  );
}

/** Those who hold or are offered a seat at one school. Without `mark` the list is only to be read. */
export function ComingChildren({ coming, mark }: { coming: ComingChild[]; mark?: Mark }): ReactNode {
  const t = useTranslations();
  return (
    <ul className="border-line divide-line divide-y rounded-2xl border bg-white">
      {coming.map((child) => (
        <li
          key={child.seatId}
          className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2 px-4 py-3 sm:px-6"
        >
          <div className="min-w-0">
            <p>
              <bdi className="me-2 font-semibold">{fullNameOf(child, t)}</bdi>
              {child.attendance ? (
                <AttendanceTag attendance={child.attendance} />
              ) : (
                <Tag tone={child.holds ? "plain" : "info"}>
                  {child.answer.replace(/^./, (first) => first.toUpperCase())}
                </Tag>
              )}
            </p>
            <p className="text-muted flex flex-wrap gap-x-4 text-sm *:min-w-0">
              {[`Student ${child.studentId}`, ...child.guardians, child.address].filter(Boolean).map((detail) => (
                <bdi key={detail}>{detail}</bdi>
              ))}
            </p>
          </div>
          {mark && child.holds && <Marks child={child} mark={mark} />}
        </li>
      ))}
    </ul>
  );
}
