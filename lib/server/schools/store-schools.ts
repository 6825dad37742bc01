import "server-only";
import { sql } from "drizzle-orm";
import { insertMany, overwriting } from "@/db/bulk";
import type { Transaction } from "@/db/client";
import { districtSchools, schoolGrades, schools } from "@/db/schema";
import type { School } from "@/lib/domain/schools/school";

/** Copies a round's schools to the district's own records: all of them, or those that it does not know yet. */
export async function keepSchools(tx: Transaction, roundId: number, which: "all" | "new"): Promise<void> {
  await tx.execute(sql`
    insert into district_schools select id, name, address, description, website from schools where round_id = ${roundId} order by id
    ${which === "all" ? overwriting(districtSchools) : sql`on conflict do nothing`}`);
}

/** Adds these schools and grades to the round, and overwrites those that it has already. */
export async function storeSchools(tx: Transaction, roundId: number, given: School[]): Promise<void> {
  await insertMany(
    tx,
    schools,
    given.map(
      ({ scored = false, id, name, campusId, address, location, description, website, walkZone, attendanceArea }) => ({
        roundId,
        id,
        name,
        campusId,
        address,
        description,
        website,
        walkZone,
        attendanceArea,
        scored,
        latitude: location?.latitude ?? null,
        longitude: location?.longitude ?? null,
      }),
    ),
    sql`on conflict (round_id, id) do update set
      name = excluded.name, scored = excluded.scored, campus_id = excluded.campus_id, address = excluded.address,
      description = excluded.description, website = excluded.website,
      latitude = excluded.latitude, longitude = excluded.longitude,
      walk_zone = excluded.walk_zone, attendance_area = excluded.attendance_area`,
  );
  await keepSchools(tx, roundId, "new");
  await insertMany(
    tx,
    schoolGrades,
    given.flatMap(({ id, grades }) =>
      grades.map((seats) => ({
        roundId,
        schoolId: id,
        ...seats,
        requiredFacts: seats.requiredFacts?.length ? seats.requiredFacts : null,
      })),
    ),
    sql`on conflict (round_id, grade, school_id) do update set
      seats = excluded.seats, previous_applicants = excluded.previous_applicants, quotas = excluded.quotas, required_facts = excluded.required_facts`,
  );
}
