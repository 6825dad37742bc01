import { isOver } from "../rounds/round-states";
import { nextGrade } from "../schools/grades";
import { stageOf, type Progress, type RoundStanding } from "./child-progress";

interface Own {
  child: Progress & { childId: string; grade: string };
  round: RoundStanding & { id: number; yearId: number };
}

/**
 * Splits a family's applications, newest round first, into those to lead with and earlier ones. Whatever is under way leads.
 * Of a child's results in one year only one does, since each shows the same seat and lists.
 */
export function splitApplications<Item extends Own>(all: Item[]): { current: Item[]; earlier: Item[] } {
  const isDone = ({ child, round }: Own): boolean =>
    isOver(round.state) || (round.state === "published" && ["result", "withdrawn"].includes(stageOf(child, round)));
  const weight = ({ child, round }: Own): number =>
    round.state === "cancelled" ? 0 : child.withdrawnAt ? 1 : child.late ? 2 : 3;
  const leads = (item: Item): boolean => {
    const hers = all.filter(({ child }) => child.childId === item.child.childId);
    if (!isDone(item)) return true;
    if (
      isOver(item.round.state) &&
      hers.some(({ round }) => round.id > item.round.id && round.yearId !== item.round.yearId)
    )
      return false;
    const inYear = hers.filter(({ round }) => round.yearId === item.round.yearId);
    if (weight(item) < 2 && !inYear.every(isDone)) return false;
    return inYear.filter(isDone).toSorted((a, b) => weight(b) - weight(a))[0] === item;
  };
  return { current: all.filter(leads), earlier: all.filter((item) => !leads(item)) };
}

/** The grade that a child would apply in next: her own within the year, and else the one after. */
export function gradeFor({ child, round }: Own, next: { yearId: number }): string | null {
  return round.yearId === next.yearId ? child.grade : nextGrade(child.grade);
}

/** Of applications that come newest first, each child's first. */
export function newestOfEach<Item extends Own>(all: Item[]): Item[] {
  return all.filter((item) => item === all.find(({ child }) => child.childId === item.child.childId));
}
