import "server-only";
import { eq, sql } from "drizzle-orm";
import { db, one, type Transaction } from "@/db/client";
import { rounds } from "@/db/schema";
import { DISTRICT } from "@/lib/domain/access/access-rules";
import { InputError } from "@/lib/domain/platform/input-error";
import { DEFAULT_POLICY } from "@/lib/domain/rounds/policy";
import { withoutUnusedPriorities } from "@/lib/domain/rounds/policy-form";
import { newRoundForm, type NewRoundValues } from "@/lib/domain/rounds/round-forms";
import { authorize, type Actor } from "../access/actor";
import { getDistrict } from "../district/get-district";
import { recordAudit } from "../platform/audit";
import { getRound, type Round } from "../rounds/round";
import { loadSchools } from "../schools/load-schools";
import { storeSchools } from "../schools/store-schools";
import { requireFuture } from "./change-dates";
import { scheduleMove } from "./schedule-move";

/** The schools, seats and zones, with how many children listed each in that round as last year's demand. */
async function copySchools(tx: Transaction, earlier: Round, roundId: number): Promise<void> {
  await storeSchools(tx, roundId, await loadSchools(tx, earlier.id));
  await tx.execute(sql`
    with listed as (
      select grade, unnest(coalesce(submitted_ranking, case when ${earlier.policy.countUnsubmitted} then ranking end)) as school_id
      from applications where round_id = ${earlier.id} and withdrawn_at is null),
    demand as materialized (select grade, school_id, count(*) as children from listed group by grade, school_id)
    update school_grades g
    set previous_applicants = coalesce((select children from demand d where (d.grade, d.school_id) = (g.grade, g.school_id)), 0)
    where g.round_id = ${roundId} and g.grade in (select grade from demand)`);
}

/** Makes a draft, empty or with an earlier round's policy and schools, and returns its id. No child is copied. */
export async function createRound(actor: Actor, values: NewRoundValues): Promise<number> {
  authorize(actor, "manage", DISTRICT);
  const { copyFrom, mechanism, ...details } = newRoundForm((await getDistrict()).timeZone).parse(values);
  return db().transaction(async (tx) => {
    // Holding the name makes a second click wait here, and then find the first one's round.
    await tx.execute(sql`select pg_advisory_xact_lock(hashtext('fairseat round name'), hashtext(${details.name}))`);
    if ((await tx.$count(rounds, eq(rounds.name, details.name))) > 0) {
      throw new InputError(`There is already a round named “${details.name}”. Choose another name.`);
    }
    await requireFuture(tx, details);

    const earlier = copyFrom ? await getRound(copyFrom, tx) : null;
    const policy = earlier?.policy ?? withoutUnusedPriorities({ ...DEFAULT_POLICY, mechanism });
    const { id: roundId } = one(
      await tx
        .insert(rounds)
        .values({ ...details, policy, copiedFromId: earlier?.id })
        .returning({ id: rounds.id }),
    );
    if (earlier) await copySchools(tx, earlier, roundId);
    if (details.opensAt) await scheduleMove(tx, roundId, "open", details.opensAt);
    await recordAudit(tx, actor, {
      action: "round.created",
      roundId,
      details: { ...details, mechanism: policy.mechanism, copiedFromId: earlier?.id },
    });
    return roundId;
  });
}
