import "server-only";
import { sql } from "drizzle-orm";
import { db, one } from "@/db/client";
import { onRound } from "@/lib/domain/access/access-rules";
import type { Applicant } from "@/lib/domain/applications/applicant";
import {
  type Demand,
  seatsFarFromDemand,
  seatsFarFromLastYear,
  uncoveredGuarantees,
} from "@/lib/domain/casework/readiness";
import type { SeatFinding } from "@/lib/domain/lottery/guarantees";
import { hasGuarantee } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";
import { type Place, placeKey } from "@/lib/domain/seats/seats";
import { type Actor, authorize } from "../access/actor";
import { type Group, GROUPS, listThatCounts, liveIn } from "../applications/conditions";
import { overrides } from "../applications/load-applicants";
import { rosterSchool } from "../applications/roster";
import type { Round } from "../rounds/round";
import { loadSchools } from "../schools/load-schools";
import { originsOf, schoolsOnOffer } from "../seats/shares";
import { type Queue, queueCounts } from "./queue-counts";

export interface Readiness {
  schools: School[];
  queues: Record<Queue, number>;
  children: Record<Group | "all", number>;
  farFromDemand: SeatFinding[];
  /** Null for a round that was not copied from another. */
  farFromLastYear: SeatFinding[] | null;
  /** Null where the policy guarantees nothing. */
  guarantees: SeatFinding[] | null;
}

function loadDemand(round: Round): Promise<Demand[]> {
  return db().execute<{ [Key in keyof Demand]: Demand[Key] }>(sql`
    select school_id as "schoolId", grade, count(*)::int as listed, count(*) filter (where school_id = top)::int as first
    from (select grade, (${listThatCounts(round)})[1] as top, unnest(${listThatCounts(round)}) as school_id
          from applications where ${liveIn(round.id)}) choices
    group by school_id, grade`);
}

type GuaranteeInputs = Pick<Applicant, "grade" | "type" | "currentSchool" | "home" | "overrides">;

/** Only what decides a guarantee, with like children sent as one row: whole applicants take seconds to load. */
async function loadGuaranteeInputs({ id, policy }: Round): Promise<Applicant[]> {
  const rows = await db().execute<GuaranteeInputs & { alike: number }>(sql`
    select grade, type, coalesce(current_school, ${rosterSchool}) as "currentSchool",
      case when ${policy.guarantees.attendanceArea}::boolean and home_status = 'located'
        then jsonb_build_object('latitude', latitude, 'longitude', longitude) end as home,
      coalesce(case when id in (select application_id from priority_overrides) then ${overrides} end, '[]') as overrides,
      count(*)::int as alike
    from applications where ${liveIn(id)} group by 1, 2, 3, 4, 5`);
  const unused = { studentId: "", ranking: [], siblingSchools: [], walkZoneSchools: [], facts: [], ticketGroup: null };
  return rows.flatMap(({ alike, ...inputs }) => Array<Applicant>(alike).fill({ ...unused, ...inputs }));
}

export async function checkReadiness(actor: Actor, round: Round): Promise<Readiness> {
  authorize(actor, "read", onRound(round.id));
  const { policy, copiedFromId } = round;
  const counts = Object.entries(GROUPS).map(
    ([name, condition]) => sql`count(*) filter (where ${condition})::int as ${sql.identifier(name)}`,
  );
  const [schools, onOffer, lastYear, queues, demand, children, applicants] = await Promise.all([
    loadSchools(db(), round.id),
    schoolsOnOffer(round),
    copiedFromId === null ? null : loadSchools(db(), copiedFromId),
    queueCounts(actor, round.id),
    loadDemand(round),
    db().execute<Readiness["children"]>(
      sql`select count(*)::int as "all", ${sql.join(counts, sql`, `)} from applications where ${liveIn(round.id)}`,
    ),
    hasGuarantee(policy) ? loadGuaranteeInputs(round) : null,
  ]);
  // Few free seats are no sign of a slipped digit.
  const booked = new Set((await originsOf(db(), round)).map(placeKey));
  const asStated = (place: Place): boolean => !booked.has(placeKey(place));
  return {
    schools,
    queues,
    children: one(children),
    farFromDemand: demand.length === 0 ? [] : seatsFarFromDemand(schools, demand).filter(asStated),
    farFromLastYear: lastYear && seatsFarFromLastYear(schools, lastYear),
    guarantees: applicants && uncoveredGuarantees(onOffer, applicants, policy),
  };
}
