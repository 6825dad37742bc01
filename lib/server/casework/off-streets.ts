import "server-only";
import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { applications } from "@/db/schema";
import { criteriaInUse } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";
import { radiusSearch } from "@/lib/domain/schools/school-map";
import { offStreets, type StreetDoubt } from "@/lib/domain/schools/street-walks";
import { liveIn } from "@/lib/server/applications/conditions";
import type { Round } from "@/lib/server/rounds/round";
import { pointOf } from "@/lib/server/schools/load-schools";
import { loadStreets } from "@/lib/server/schools/round-streets";

type OffStreets = { id: string; studentId: string; doubt: StreetDoubt };

/**
 * The children whose walks cannot be trusted, until staff decide a walk zone for them or a file lists one. Those with
 * a school within the radius come first, as only they can lose by it.
 */
export async function homesOffStreets(round: Round, schools: School[], applicationId?: string): Promise<OffStreets[]> {
  const streets = await loadStreets(db(), round);
  if (!streets || !criteriaInUse(round.policy).includes("walk_zone")) return [];
  const { id, studentId, latitude, longitude } = applications;
  const undecided = sql`applications.home_status = 'located' and applications.walk_zone_schools = '{}'
    and not exists (select from priority_overrides where application_id = applications.id and criterion = 'walk_zone')`;
  const homes = await db()
    .select({ id, studentId, latitude, longitude })
    .from(applications)
    .where(and(liveIn(round.id), undecided, applicationId === undefined ? undefined : eq(id, applicationId)))
    .orderBy(applications.sequence);
  const nearby = radiusSearch(
    schools.map(({ location }) => location),
    round.policy.walkMiles,
  );
  return offStreets(streets, homes, pointOf)
    .map((home) => {
      let near = 0;
      nearby(pointOf(home)!, () => (near = 1));
      return { id: home.id, studentId: home.studentId, doubt: home.doubt, near };
    })
    .sort((a, b) => b.near - a.near);
}
