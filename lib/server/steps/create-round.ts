import "server-only";
import { eq, sql } from "drizzle-orm";
import { db, one, type Transaction } from "@/db/client";
import { applications, rounds, years } from "@/db/schema";
import { DISTRICT } from "@/lib/domain/access/access-rules";
import { InputError } from "@/lib/domain/platform/input-error";
import { DEFAULT_POLICY, type Policy } from "@/lib/domain/rounds/policy";
import { withoutUnusedPriorities } from "@/lib/domain/rounds/policy-form";
import { newRoundForm, type NewRoundValues } from "@/lib/domain/rounds/round-forms";
import { isOver } from "@/lib/domain/rounds/round-states";
import { compareGrades, gradesOf, inGrades, normalizeGrade } from "@/lib/domain/schools/grades";
import { copyStreets } from "@/lib/server/schools/round-streets";
import { type Actor, authorize } from "../access/actor";
import { filedPupils, storeRoster, wholeRoster } from "../applications/roster";
import { getDistrict } from "../district/get-district";
import { recordAudit } from "../platform/audit";
import { asSerial } from "../platform/errors";
import { getRound, lockRound, type Round } from "../rounds/round";
import { loadSchools } from "../schools/load-schools";
import { storeSchools } from "../schools/store-schools";
import { followEarlierYear } from "../years/follow-year";
import { lockYear, refuseIfClosed, type Year } from "../years/year";
import { requireFuture } from "./change-dates";
import { scheduleMove } from "./schedule-move";

/**
 * The schools, seats and zones, with today's profiles. Within a year the roster comes too, and the seats are the year's. In
 * a new one, how many children listed each school in that round is last year's demand.
 */
async function copySchools(tx: Transaction, earlier: Round, round: Round): Promise<void> {
  const { id: roundId, yearId } = round;
  const copied = inGrades(await loadSchools(tx, earlier.id), round.grades);
  const lacking = round.grades?.find((grade) => !gradesOf(copied).includes(grade));
  if (lacking)
    throw new InputError(`“${earlier.name}” has no grade ${lacking}. Separate grades with commas, such as K, 6.`);
  await storeSchools(tx, roundId, copied);
  await copyStreets(tx, earlier.id, roundId);
  if (isOver(earlier.state))
    await tx.execute(sql`
      update schools set description = today.description, website = today.website
      from district_schools today where today.id = schools.id and round_id = ${roundId}`);
  await tx.execute(sql`
    update school_grades g set seats = c.seats from capacities c
    where g.round_id = ${roundId} and (c.year_id, c.grade, c.school_id) = (${yearId}, g.grade, g.school_id)`);
  const filed = earlier.yearId === yearId ? await filedPupils(tx, earlier.id) : [];
  await storeRoster(
    tx,
    roundId,
    await wholeRoster(
      tx,
      round,
      filed.map((pupil) => ({ ...pupil, roundId })),
    ),
  );
  if (earlier.yearId === yearId) return;
  await tx.execute(sql`
    with listed as (
      select grade, unnest(coalesce(submitted_ranking, case when ${earlier.policy.countUnsubmitted} then ranking end)) as school_id
      from applications where round_id = ${earlier.id} and withdrawn_at is null and not late),
    demand as materialized (select grade, school_id, count(*) as children from listed group by grade, school_id)
    update school_grades g
    set previous_applicants = coalesce((select children from demand d where (d.grade, d.school_id) = (g.grade, g.school_id)), 0)
    where g.round_id = ${roundId} and g.grade in (select grade from demand)`);
}

async function addYear(tx: Transaction, name: string, earlier: Round | null): Promise<Year> {
  const ageCutoff = sql`(select (age_cutoff + interval '1 year')::date from years where id = ${earlier?.yearId ?? null})`;
  const year = one(await tx.insert(years).values({ name, ageCutoff }).returning());
  await followEarlierYear(tx, year.id, earlier?.yearId);
  return year;
}

/** The same rows move, so each keeps its list, its claims and the addresses of its pages. */
async function takeOverApplications(tx: Transaction, actor: Actor, from: Round, to: Round): Promise<void> {
  if (from.yearId !== to.yearId || to.grades)
    throw new InputError(
      "Applications can move only to a copy of their round with all its grades, in the same school year.",
    );
  // Of a child's application and her late one, the new round takes the one that she has not withdrawn.
  const oneEach = sql`id in (select distinct on (student_id) id from applications where round_id = ${from.id}
    order by student_id, withdrawn_at is not null, late, sequence desc)`;
  const { count } = await tx.update(applications).set({ roundId: to.id, late: false }).where(oneEach);
  await recordAudit(tx, actor, {
    action: "round.applications_moved",
    roundId: to.id,
    details: { fromRoundId: from.id, applications: count },
  });
}

/** Makes a draft, in a year of its own or an open one, and returns its id. It is empty, or has an earlier round's policy and schools. */
export async function createRound(actor: Actor, values: NewRoundValues): Promise<number> {
  authorize(actor, "manage", DISTRICT);
  const {
    copyFrom,
    mechanism,
    year: wanted,
    grades: typed,
    moveApplications,
    ...details
  } = newRoundForm((await getDistrict()).timeZone).parse(values);
  const grades = [...new Set(typed.split(/[,;]/).map(normalizeGrade).filter(Boolean))].sort(compareGrades);
  return db().transaction(async (tx) => {
    // Holding the name makes a second click wait here, and then find the first one's round.
    await tx.execute(sql`select pg_advisory_xact_lock(hashtext('fairseat round name'), hashtext(${details.name}))`);
    if ((await tx.$count(rounds, eq(rounds.name, details.name))) > 0) {
      throw new InputError(`There is already a round named “${details.name}”. Choose another name.`);
    }
    await requireFuture(tx, details);
    const earlier = copyFrom ? await lockRound(tx, asSerial(copyFrom), "shared") : null;
    const year =
      wanted === "new"
        ? await addYear(tx, details.name, earlier)
        : refuseIfClosed(await lockYear(tx, asSerial(wanted), "shared"));
    const policy: Policy = {
      ...(earlier?.policy ?? withoutUnusedPriorities({ ...DEFAULT_POLICY, mechanism })),
      tickets: "lottery_id",
    };
    const { id: roundId } = one(
      await tx
        .insert(rounds)
        .values({
          ...details,
          yearId: year.id,
          grades: grades.length > 0 ? grades : null,
          policy,
          copiedFromId: earlier?.id,
        })
        .returning({ id: rounds.id }),
    );
    const round = await getRound(roundId, tx);
    if (earlier) await copySchools(tx, earlier, round);
    if (earlier?.state === "cancelled" && moveApplications) await takeOverApplications(tx, actor, earlier, round);
    if (details.opensAt) await scheduleMove(tx, roundId, "open", details.opensAt);
    await recordAudit(tx, actor, {
      action: "round.created",
      roundId,
      details: { ...details, mechanism: policy.mechanism, copiedFromId: earlier?.id },
    });
    return roundId;
  });
}
