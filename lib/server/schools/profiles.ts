import "server-only";
import { and, eq, inArray, notInArray } from "drizzle-orm";
import { db } from "@/db/client";
import { districtSchools, rounds, schools } from "@/db/schema";
import { may, onSchool } from "@/lib/domain/access/access-rules";
import { InputError } from "@/lib/domain/platform/input-error";
import { profileForm, type ProfileValues } from "@/lib/domain/schools/school-forms";
import { webAddress } from "@/lib/files/schools/schools";
import { authorize, type Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { found } from "../platform/errors";

export type SchoolProfile = typeof districtSchools.$inferSelect;

/** The schools that this person may look into, by name. */
export async function listProfiles(actor: Actor): Promise<SchoolProfile[]> {
  const all = await db().select().from(districtSchools).orderBy(districtSchools.name, districtSchools.id);
  return all.filter(({ id }) => may(actor, "seeSchool", onSchool(id)));
}

export function checkedWebsite(typed: string): string | null {
  if (typed && !webAddress(typed))
    throw new InputError("The website must be a web address, such as school.example.org.");
  return typed ? webAddress(typed) : null;
}

/** Families read it at once, in every round that is not over. */
export async function saveProfile(actor: Actor, schoolId: string, values: ProfileValues): Promise<void> {
  authorize(actor, "keepSchool", onSchool(schoolId));
  const { website, description } = profileForm.parse(values);
  const profile = { website: checkedWebsite(website), description: description || null };
  await db().transaction(async (tx) => {
    // The rounds' copies first, as an amendment takes them in this order.
    const current = tx
      .select({ id: rounds.id })
      .from(rounds)
      .where(notInArray(rounds.state, ["finished", "cancelled"]));
    await tx
      .update(schools)
      .set(profile)
      .where(and(eq(schools.id, schoolId), inArray(schools.roundId, current)));
    found((await tx.update(districtSchools).set(profile).where(eq(districtSchools.id, schoolId)).returning())[0]);
    await recordAudit(tx, actor, { action: "school.profile_changed", details: { schoolId } });
  });
}
