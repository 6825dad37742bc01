import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { NoSeatCard, SchoolSeatCard } from "@/components/results/placement-card";
import type { School } from "@/lib/domain/schools/school";
import type { Application } from "@/lib/server/applications/application";
import type { ChildResult } from "@/lib/server/results/load-result";
import type { ChildSeats } from "@/lib/server/seats/child-seats";
import { SeatOrigin } from "./seat-answers";

/** Whether she still stands as the match left her. If not, `CurrentSeat` heads her result. */
export function isAsMatched(
  result: ChildResult | null,
  { held, ended }: ChildSeats,
  { id, withdrawnAt }: Application,
): boolean {
  if (!result || withdrawnAt) return false;
  return held
    ? held.source === "match" && held.applicationId === id
    : result.placement.schoolId === null && ended.length === 0;
}

interface Props {
  name: string;
  seats: ChildSeats;
  /** That of the seat she holds. */
  school?: School;
  withdrawn: boolean;
  /** She was in no lottery, and has not ranked any school yet. */
  late: boolean;
}

export function CurrentSeat({ name, seats: { held, offers, ended }, school, withdrawn, late }: Props): ReactNode {
  const t = useTranslations("seat");
  if (held && school) {
    return (
      <SchoolSeatCard school={school} name={name}>
        <SeatOrigin seat={held} />
      </SchoolSeatCard>
    );
  }
  return (
    <NoSeatCard name={name}>
      {t(withdrawn ? "left" : late && ended.length === 0 && offers.length === 0 ? "lateLead" : "noSeatNow")}
    </NoSeatCard>
  );
}
