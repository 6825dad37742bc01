import "server-only";
import { isDeepStrictEqual } from "node:util";
import { and, eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { applications, capacities, rosterEntries, schoolGrades, schools } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import type { RoundEvent } from "@/lib/domain/platform/audit-events";
import { InputError } from "@/lib/domain/platform/input-error";
import { optionalReasonForm } from "@/lib/domain/platform/office-fields";
import type { Preview } from "@/lib/domain/platform/preview";
import { checkSeatRules } from "@/lib/domain/schools/check-seat-rules";
import { requirePolicyFits } from "@/lib/domain/schools/policy-fit";
import type { GradeSeats, School } from "@/lib/domain/schools/school";
import {
  closingForm,
  type ClosingValues,
  schoolForm,
  type SchoolValues,
  seatsForm,
  type SeatsValues,
} from "@/lib/domain/schools/school-forms";
import { districtCentre, pointFault } from "@/lib/files/formats/coordinates";
import { schoolKey } from "@/lib/files/schools/school-directory";
import { parseQuotas } from "@/lib/files/schools/schools";
import { type Actor, authorize } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { found } from "../platform/errors";
import { previewOrApply } from "../platform/preview";
import type { Round } from "../rounds/round";
import { lockUnfrozenRound, reasonOnceOpen } from "../rounds/unfrozen-round";
import { loadSchools } from "../schools/load-schools";
import { checkedWebsite } from "../schools/profiles";
import { storeSchools } from "../schools/store-schools";
import { inBook } from "../seats/vacancies";
import { amend } from "./amend-round";

type SchoolEvent = Extract<RoundEvent, { action: `school.${string}` }>;

/** Once the round has opened, each of these is an amendment. */
async function editSchools(
  actor: Actor,
  roundId: number,
  values: { reason: string },
  work: (tx: Transaction, round: Round) => Promise<SchoolEvent>,
  confirmed = true,
): Promise<Preview> {
  authorize(actor, "manage", onRound(roundId));
  return previewOrApply(confirmed, async (tx) => {
    const round = await lockUnfrozenRound(tx, roundId, "exclusive");
    const reason = reasonOnceOpen(round, optionalReasonForm.parse(values).reason);
    return amend(tx, actor, round, reason ?? "", async () =>
      recordAudit(tx, actor, { ...(await work(tx, round)), roundId, reason }),
    );
  });
}

function detailsOf(values: SchoolValues, others: School[]): Omit<School, "grades" | "walkZone" | "attendanceArea"> {
  const {
    id,
    name,
    campusId,
    address,
    latitude,
    longitude,
    description,
    website,
    scored = false,
  } = schoolForm.parse(values);
  const location = latitude ? { latitude: Number(latitude), longitude: Number(longitude) } : null;
  const fault = location && pointFault(location, districtCentre(others));
  if (fault) throw new InputError(fault.message);

  const optional = { campusId: campusId || null, address: address || null, description: description || null };
  return { id, name, location, scored, ...optional, website: checkedWebsite(website) };
}

export function addSchool(actor: Actor, roundId: number, values: SchoolValues): Promise<Preview> {
  return editSchools(actor, roundId, values, async (tx) => {
    const others = await loadSchools(tx, roundId);
    const details = detailsOf(values, others);
    const taken = others.find(({ id }) => schoolKey(id) === schoolKey(details.id));
    if (taken) throw new InputError(`${taken.name} already has the id ${taken.id}. Choose another.`);
    await storeSchools(tx, roundId, [{ ...details, walkZone: null, attendanceArea: null, grades: [] }]);
    return { action: "school.added", details: { schoolId: details.id } };
  });
}

export function editSchool(actor: Actor, roundId: number, values: SchoolValues): Promise<Preview> {
  return editSchools(actor, roundId, values, async (tx, round) => {
    const all = await loadSchools(tx, roundId);
    const school = found(all.find(({ id }) => id === values.id));
    const details = detailsOf(
      values,
      all.filter((other) => other !== school),
    );
    const changed = [{ ...school, ...details, id: school.id }];
    checkSeatRules(changed, round.policy);
    await storeSchools(tx, roundId, changed);
    return {
      action: "school.changed",
      details: { schoolId: school.id, campusId: details.campusId, location: details.location },
    };
  });
}

/** Sets one grade's seats and quotas, and returns what they were. The caller checks the role and the round's state, and logs it. */
async function writeSeats(
  tx: Transaction,
  round: Round,
  schoolId: string,
  offer: GradeSeats,
): Promise<GradeSeats | null> {
  const school = found((await loadSchools(tx, round.id, [schoolId]))[0]);
  const changed = [{ ...school, grades: [offer] }];
  checkSeatRules(changed, round.policy);
  await storeSchools(tx, round.id, changed);
  return school.grades.find(({ grade }) => grade === offer.grade) ?? null;
}

export function changeSeats(
  actor: Actor,
  roundId: number,
  schoolId: string,
  values: SeatsValues,
  confirmed = true,
): Promise<Preview> {
  return editSchools(
    actor,
    roundId,
    values,
    async (tx, round) => {
      const { grade, seats, previousApplicants, quotas: typed, requiredFacts } = seatsForm.parse(values);
      const quotas = parseQuotas(typed);
      if (round.grades && !round.grades.includes(grade))
        throw new InputError(`This round is only for these grades: ${round.grades.join(", ")}.`);
      const [booked] = await tx
        .select()
        .from(capacities)
        .where(inBook(capacities, round.yearId, { grade, schoolId }));
      if (booked && booked.seats !== Number(seats))
        throw new InputError(
          `The school year has ${booked.seats} seats here, and this round gives out those that are free. To add more, go to Seats in a published round.`,
        );
      if (typeof quotas === "string") throw new InputError(quotas);
      const after = {
        grade,
        seats: Number(seats),
        quotas,
        ...(requiredFacts?.length && { requiredFacts }),
        previousApplicants: previousApplicants ? Number(previousApplicants) : null,
      };
      const before = await writeSeats(tx, round, schoolId, after);
      if (booked && before && !isDeepStrictEqual(before.quotas, quotas))
        throw new InputError(
          "The school year’s quotas hold here. To change them, repair the round that set them, or add seats for a type.",
        );
      return { action: "school.seats_changed", details: { schoolId, before, after } };
    },
    confirmed,
  );
}

export function removeGrade(
  actor: Actor,
  roundId: number,
  offer: { schoolId: string; grade: string },
  values: { reason: string },
): Promise<Preview> {
  return editSchools(actor, roundId, values, async (tx) => {
    const { schoolId, grade } = offer;
    // Withdrawn applications count too, as they can be restored.
    const lists = await tx.$count(
      applications,
      sql`round_id = ${roundId} and grade = ${grade} and ${schoolId} = any(ranking || submitted_ranking)`,
    );
    if (lists > 0)
      throw new InputError(
        `This grade is on families’ lists (${lists}), so it must stay, unless you close it under Amend.`,
      );
    await tx
      .delete(schoolGrades)
      .where(
        and(eq(schoolGrades.roundId, roundId), eq(schoolGrades.schoolId, schoolId), eq(schoolGrades.grade, grade)),
      );
    return { action: "school.grade_removed", details: { schoolId, grade } };
  });
}

export function removeSchool(
  actor: Actor,
  roundId: number,
  schoolId: string,
  values: { reason: string },
): Promise<Preview> {
  return editSchools(actor, roundId, values, async (tx, round) => {
    const named = sql`round_id = ${roundId} and (
      ${schoolId} = any(ranking || submitted_ranking || sibling_schools || walk_zone_schools || current_school || claimed_school)
      or id in (select application_id from sibling_claims where school_id = ${schoolId}
                union select application_id from review_requests where school_id = ${schoolId}
                union select application_id from priority_overrides where school_id = ${schoolId}))`;
    const pupils = and(eq(rosterEntries.roundId, roundId), eq(rosterEntries.schoolId, schoolId));
    if ((await tx.$count(applications, named)) + (await tx.$count(rosterEntries, pupils)) > 0)
      throw new InputError("Applications or the roster name this school, so it must stay. Set its seats to 0 instead.");
    await tx.delete(schools).where(and(eq(schools.roundId, roundId), eq(schools.id, schoolId)));
    requirePolicyFits(round.policy, await loadSchools(tx, roundId));
    return { action: "school.removed", details: { schoolId } };
  });
}

/** Closes one grade of a school, or with none named all of them, though families have listed it. */
export function closeSchool(
  actor: Actor,
  roundId: number,
  values: ClosingValues,
  confirmed: boolean,
): Promise<Preview> {
  async function close(tx: Transaction, round: Round): Promise<SchoolEvent> {
    const { schoolId, grade } = closingForm.parse(values);
    if (round.state === "draft") throw new InputError("A draft needs no amendment. Remove the school under Schools.");
    const ofRound = eq(schoolGrades.roundId, roundId);
    const { count } = await tx
      .delete(schoolGrades)
      .where(and(ofRound, eq(schoolGrades.schoolId, schoolId), grade ? eq(schoolGrades.grade, grade) : undefined));
    if (count === 0) throw new InputError("That school has no such grade in this round.");
    if ((await tx.$count(schoolGrades, ofRound)) === 0)
      throw new InputError("The round would have no school left. Cancel it instead.");
    return { action: "school.closed", details: { schoolId, grade: grade || undefined } };
  }
  return editSchools(actor, roundId, values, close, confirmed);
}
