import type { ReactNode } from "react";
import { SectionNav } from "@/components/ui/section-nav";
import { may, onRound, type Permission } from "@/lib/domain/access/access-rules";
import { MOVES } from "@/lib/domain/rounds/round-states";
import { roundPage, type RoundProps } from "./round-page";

const SECTIONS: [path: string, label: string, Permission][] = [
  ["", "Overview", "read"],
  ["/dates", "Dates", "read"],
  ["/policy", "Policy", "read"],
  ["/schools", "Schools", "read"],
  ["/imports", "Imports", "oversee"],
  ["/applicants", "Applicants", "read"],
  ["/queues", "Queues", "read"],
  ["/readiness", "Readiness", "read"],
  ["/rehearsal", "Rehearsal", "oversee"],
  ["/lottery", "Lottery", "read"],
  ["/results", "Results", "oversee"],
  ["/seats", "Seats", "read"],
  ["/messages", "Messages", "read"],
  ["/amend", "Amend", "manage"],
  ["/repairs", "Repairs", "oversee"],
  ["/records", "Records", "oversee"],
];

export default async function RoundLayout(
  props: Pick<RoundProps, "params"> & { children: ReactNode },
): Promise<ReactNode> {
  const { visitor, round, href } = await roundPage(props, "read");
  const sections = SECTIONS.filter(
    ([path, , needs]) =>
      may(visitor, needs, onRound(round.id)) && (path !== "/amend" || MOVES.cancel.from.includes(round.state)),
  ).map(([path, label]) => ({
    href: href + path,
    label,
  }));
  return (
    <div className="grid grid-cols-1 gap-6 lg:grid-cols-[10rem_minmax(0,1fr)] lg:gap-10">
      <SectionNav
        label="Round"
        sections={[...sections, { href: `/admin/years/${round.yearId}`, label: "School year" }]}
        look="side"
      />
      <div className="min-w-0 space-y-6">{props.children}</div>
    </div>
  );
}
