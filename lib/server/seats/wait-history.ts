import "server-only";
import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { waits } from "@/db/schema";
import type { JoinCause } from "@/lib/domain/seats/list-changes";
import { type ChangesAhead, placeHistory, type PlaceHistory } from "@/lib/domain/seats/place-moves";
import { type Place, placeKey } from "@/lib/domain/seats/seats";
import { inHerYear, type PlaceInLine, waitsOfChild } from "./child-seats";

/** A child's places on the lists, each with why it has moved. The caller has checked access to her. */
export async function waitsWithHistory(applicationId: string): Promise<(PlaceInLine & { history: PlaceHistory })[]> {
  const rows = await db().execute<
    Place & { since: JoinCause; ahead: ChangesAhead[] | null } & Record<string, unknown>
  >(sql`
    select waits.grade, waits.school_id as "schoolId", own.cause as since, (
      select jsonb_agg(counted) from (
        select kind, cause, count(*) as children from list_changes c
        where (c.year_id, c.grade, c.school_id) = (waits.year_id, waits.grade, waits.school_id)
          and kind in ('joined', 'left') and c.id > own.id and (c.line, c.tier, c.position) < (waits.line, waits.tier, waits.position)
          -- Children who were listed together with her did not go ahead of her.
          and not (c.created_at = own.created_at and own.cause in ('lottery', 'carried'))
        group by kind, cause) counted) as ahead
    from waits, lateral (
      select id, cause, created_at from list_changes c
      where (c.year_id, c.grade, c.school_id, c.application_id, c.line) = (waits.year_id, waits.grade, waits.school_id, waits.application_id, waits.line)
        and kind = 'joined' order by id desc limit 1) own
    where ${inHerYear(waits, applicationId)}`);
  const byPlace = new Map(rows.map((row) => [placeKey(row), row]));
  return (await waitsOfChild(applicationId)).map((wait) => {
    const { since = "lottery", ahead } = byPlace.get(placeKey(wait)) ?? {};
    return { ...wait, history: placeHistory(wait.place, since, ahead ?? []) };
  });
}
