import { FEWEST_CHILDREN } from "@/lib/domain/results/public-cutoffs";
import type { SeatSource } from "@/lib/domain/seats/seats";

export const WAYS = ["lottery", "waiting", "decision"] as const;
export type Way = (typeof WAYS)[number];

export const WAY_OF: Record<SeatSource, Way> = {
  match: "lottery",
  nearest: "lottery",
  waiting_list: "waiting",
  repair: "decision",
  admin: "decision",
};

/** Null stands for fewer than `FEWEST_CHILDREN`, none included. */
export type PublicCounts = Record<Way, number | null>;

export interface SeatSources {
  schools: (PublicCounts & { schoolId: string })[];
  /** Left out where it would give a hidden count away. */
  total: Partial<PublicCounts>;
}

export function publicSeatSources(
  schoolIds: string[],
  held: { schoolId: string; source: SeatSource; seats: number }[],
): SeatSources {
  const counts = new Map(schoolIds.map((id) => [id, { lottery: 0, waiting: 0, decision: 0 }]));
  for (const { schoolId, source, seats } of held) counts.get(schoolId)![WAY_OF[source]] += seats;
  const shown = (count: number): number | null => (count < FEWEST_CHILDREN ? null : count);
  const total: SeatSources["total"] = {};
  for (const way of WAYS) {
    const column = [...counts.values()].map((each) => each[way]);
    const hidden = column.filter((count) => shown(count) === null);
    const sum = (some: number[]): number => some.reduce((a, b) => a + b, 0);
    // A reader can subtract, so what is hidden must be a crowd too, or else all that there is.
    if (hidden.length === 0 || hidden.length === column.length || sum(hidden) >= FEWEST_CHILDREN)
      total[way] = shown(sum(column));
  }
  const schools = Array.from(counts, ([schoolId, { lottery, waiting, decision }]) => ({
    schoolId,
    lottery: shown(lottery),
    waiting: shown(waiting),
    decision: shown(decision),
  }));
  return { schools, total };
}
