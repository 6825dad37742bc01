import "server-only";
import { and, desc, eq } from "drizzle-orm";
import { db, one } from "@/db/client";
import { snapshotEntries, snapshots } from "@/db/schema";
import { type Bar, barsOf, demandsOf, isRestricted } from "@/lib/domain/applications/eligibility";
import type { Priorities } from "@/lib/domain/applications/priorities";
import { type SchoolChoice, schoolChoices } from "@/lib/domain/applications/school-choice";
import type { Point, School } from "@/lib/domain/schools/school";
import { milesToSchools } from "@/lib/domain/schools/street-walks";
import { loadStreets } from "@/lib/server/schools/round-streets";
import { pointOf } from "../schools/load-schools";
import { childPriorities } from "./child-priorities";
import { loadApplicants } from "./load-applicants";
import type { OwnChild } from "./own-child";

export interface ChildView {
  schools: School[];
  /** A pin that staff have yet to confirm gives distances, though no walk zone. */
  home: Point | null;
  /** From there to each school, by id. */
  miles: Map<string, number>;
  /** Null for a guardian who lives apart. */
  priorities: Priorities | null;
  bars: Map<string, Bar>;
  choices: SchoolChoice[];
}

/** These schools of her round as they stand to one child. */
export async function viewOfSchools({ child, round, apart }: OwnChild, schools: School[]): Promise<ChildView> {
  const home = pointOf(child);
  // Her walk zones would say where she lives.
  const priorities = apart ? null : await childPriorities(round, child.id, schools);
  const miles = milesToSchools(home, schools, await loadStreets(db(), round));
  const restricts = schools.some((school) => isRestricted(demandsOf(school, child.grade)));
  const bars = restricts ? barsOf(one(await loadApplicants(db(), round, child.id)), schools) : new Map<string, Bar>();
  const choices = schoolChoices(schools, child.grade, miles, priorities).map((choice) => {
    const bar = bars.get(choice.id);
    return bar ? { ...choice, bar, criteria: [], chance: 0 } : choice;
  });
  return { schools, home, miles, priorities, bars, choices };
}

/** The family's own part of the list in the snapshot of the freeze or the last repair; null before the freeze. */
export async function frozenRanking({ child, round }: OwnChild): Promise<string[] | null> {
  const [entry] = await db()
    .select({ student: snapshotEntries.student })
    .from(snapshots)
    .innerJoin(
      snapshotEntries,
      and(eq(snapshotEntries.snapshotId, snapshots.id), eq(snapshotEntries.applicationId, child.id)),
    )
    .where(eq(snapshots.roundId, round.id))
    .orderBy(desc(snapshots.id))
    .limit(1);
  return entry ? entry.student.ranking.slice(0, entry.student.ranking.length - (entry.student.added ?? 0)) : null;
}
