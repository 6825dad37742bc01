import "server-only";
import { isDeepStrictEqual } from "node:util";
import { and, eq, inArray, sql, type SQL } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { amendments, applications, capacities, rounds } from "@/db/schema";
import { type Preview, previewOf } from "@/lib/domain/platform/preview";
import { wallClock } from "@/lib/domain/platform/wall-clock";
import { type Amended, DAYS_TO_CHANGE, needsTime } from "@/lib/domain/rounds/amendment";
import { walksByStreets } from "@/lib/domain/rounds/policy";
import { gradesOf } from "@/lib/domain/schools/grades";
import type { School } from "@/lib/domain/schools/school";
import type { Place } from "@/lib/domain/seats/seats";
import { amendedSchools } from "@/lib/domain/steps/amended-schools";
import { forgetChangedAnswers } from "@/lib/server/applications/answers";
import { reviewChances } from "@/lib/server/chances/estimate-chances";
import { streetsOnFile } from "@/lib/server/schools/round-streets";
import type { Actor } from "../access/actor";
import { liveIn } from "../applications/conditions";
import { refreshRoster } from "../applications/roster";
import { getDistrict } from "../district/get-district";
import { noticeEach } from "../notices/enqueue-notices";
import { recordAudit } from "../platform/audit";
import { databaseTime } from "../platform/clock";
import { getRound, type Round } from "../rounds/round";
import { loadSchools } from "../schools/load-schools";
import { keepSchools } from "../schools/store-schools";
import { SeatBook } from "../seats/seat-book";
import { lockYear } from "../years/year";
import { requireRulesOfYear } from "./rules-of-year";
import { scheduleMove } from "./schedule-move";

const HOUR_MS = 60 * 60 * 1000;

/** The applications that an amendment bears on. */
function affectedBy(changes: Amended[], schools: School[]): SQL {
  if (changes.some(({ kind }) => kind === "policy" || kind === "deadline")) return sql`true`;
  // A new school is a new choice for its whole grade, and a moved one changes priorities there whether it is listed or not.
  const grades = changes.flatMap((change) => {
    if (change.kind === "place") return gradesOf(schools.filter(({ id }) => id === change.schoolId));
    return change.kind === "added" || change.kind === "entry" ? change.grade : [];
  });
  const listed = changes.flatMap((change) => ("grade" in change ? [[change.grade, change.schoolId]] : []));
  return sql`(${inArray(applications.grade, grades)} or exists (select from jsonb_array_elements(${JSON.stringify(listed)}::jsonb) place
    where place->>0 = applications.grade and place->>1 = any(applications.ranking || applications.submitted_ranking)))`;
}

/** Takes a closed school off every list, withdrawn ones too, as they can be restored. The order of the rest stays. */
async function dropFromLists(tx: Transaction, roundId: number, { grade, schoolId }: Place): Promise<void> {
  const emptied = sql`submitted_ranking = array[${schoolId}::text]`;
  await tx.execute(sql`
    update applications set ranking = array_remove(ranking, ${schoolId}), ranking_version = ranking_version + 1,
      submitted_ranking = nullif(array_remove(submitted_ranking, ${schoolId}), '{}'),
      submitted_at = case when ${emptied} then null else submitted_at end,
      submitted_via = case when ${emptied} then null else submitted_via end
    where round_id = ${roundId} and grade = ${grade} and ${schoolId} = any(ranking || submitted_ranking)`);
}

/** Moves the deadline if it leaves families too little time, and reopens a round that has closed. */
async function giveTime(tx: Transaction, round: Round): Promise<Amended[]> {
  const earliest = (await databaseTime(tx)).getTime() + DAYS_TO_CHANGE * 24 * HOUR_MS;
  if (round.state === "open" && round.closesAt.getTime() >= earliest) return [];
  const closesAt = new Date(Math.ceil(earliest / HOUR_MS) * HOUR_MS);
  const resultsAt = round.resultsAt && round.resultsAt > closesAt ? round.resultsAt : null;
  await tx.update(rounds).set({ state: "open", closesAt, resultsAt }).where(eq(rounds.id, round.id));
  await scheduleMove(tx, round.id, "close", closesAt);
  return [{ kind: "deadline", closesAt: closesAt.toISOString() }];
}

/**
 * Runs a change to a round that is held alone and not frozen. Once the round has opened, whatever that changed of its
 * policy, deadline or schools goes on the public record, and the families that it bears on are told and given time.
 */
export async function amend(
  tx: Transaction,
  actor: Actor,
  round: Round,
  reason: string,
  work: () => Promise<unknown>,
): Promise<Preview> {
  if (round.state === "draft") {
    await work();
    return previewOf([]);
  }
  const before = await loadSchools(tx, round.id);
  const streets = await streetsOnFile(tx, round.id);
  await work();
  const [amended, schools] = [await getRound(round.id, tx), await loadSchools(tx, round.id)];
  await keepSchools(tx, round.id, "all");
  const newStreets = walksByStreets(amended.policy) && streets?.digest !== (await streetsOnFile(tx, round.id))?.digest;
  const changes = amendedSchools(before, schools, newStreets);
  if (!isDeepStrictEqual(amended.policy, round.policy)) changes.unshift({ kind: "policy", before: round.policy });
  if (amended.closesAt > round.closesAt) changes.push({ kind: "deadline", closesAt: amended.closesAt.toISOString() });
  if (changes.length === 0) return previewOf(["Nothing changes that bears on a placement."]);

  await requireRulesOfYear(tx, amended, "frozen");
  await refreshRoster(tx, amended);
  await reviewChances(tx, round.id);
  if (!isDeepStrictEqual(amended.policy.questions, round.policy.questions))
    await forgetChangedAnswers(tx, round, amended.policy);
  const moreTime = changes.some(needsTime) ? await giveTime(tx, amended) : [];
  changes.push(...moreTime);
  const which = and(liveIn(round.id), affectedBy(changes, schools));
  const affected = await tx
    .select({ studentId: applications.studentId })
    .from(applications)
    .where(which)
    .orderBy(applications.sequence);
  const { closesAt, resultsAt, acceptsLists } = await getRound(round.id, tx);
  await noticeEach(tx, { kind: "amended", reason, answerBy: acceptsLists ? closesAt.toISOString() : undefined }, which);
  const closed = changes.flatMap((change) => (change.kind === "closed" ? change : []));
  for (const place of closed) await dropFromLists(tx, round.id, place);
  // Late applicants stood behind this round at a school that it no longer has.
  if (closed.length > 0 && (await tx.$count(capacities, eq(capacities.yearId, round.yearId)))) {
    await lockYear(tx, round.yearId, "shared");
    await SeatBook.change(tx, actor, round.yearId, async (book) => closed.forEach((place) => book.mayHaveRoom(place)));
  }

  await tx.insert(amendments).values({ roundId: round.id, changes, reason });
  const details = { changes: [...new Set(changes.map(({ kind }) => kind))], affected: affected.length };
  await recordAudit(tx, actor, { action: "round.amended", roundId: round.id, reason, details });
  const deadline = wallClock(closesAt, (await getDistrict(tx)).timeZone).replace("T", " at ");
  return previewOf(
    [
      "The change and its reason go on the public record, and these children’s families are told.",
      closed.length > 0 && "The school is taken off every list that names it. The order of the rest stays.",
      moreTime.length > 0 &&
        `${round.state === "closed" ? "The round reopens, and its" : "The"} deadline moves to ${deadline}, so that families have ${DAYS_TO_CHANGE} days to change their lists.`,
      amended.resultsAt !== null &&
        resultsAt === null &&
        "The results date would come before it, so it is cleared. Set a new one under Dates.",
    ],
    affected.map(({ studentId }) => studentId),
  );
}
