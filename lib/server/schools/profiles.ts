import "server-only";
import { and, eq, inArray, notInArray, sql } from "drizzle-orm";
import { insertMany } from "@/db/bulk";
import { db, type Queryable, type Transaction } from "@/db/client";
import { districtSchools, rounds, schoolPhotos, schoolProfiles, schools } from "@/db/schema";
import { may, onSchool } from "@/lib/domain/access/access-rules";
import { InputError } from "@/lib/domain/platform/input-error";
import { withoutEmpty } from "@/lib/domain/platform/localized";
import type { Attribute, ProfileValuesByAttribute } from "@/lib/domain/schools/attributes";
import { profileForm, type ProfileValues } from "@/lib/domain/schools/school-forms";
import { webAddress } from "@/lib/files/schools/schools";
import { type Actor, authorize } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { found } from "../platform/errors";
import { listAttributes } from "./attributes";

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

function knownValues(given: ProfileValuesByAttribute, attributes: Attribute[]): ProfileValuesByAttribute {
  const entries = ["description", ...attributes.map(({ id }) => id)].map(
    (id) => [id, withoutEmpty(given[id] ?? {})] as const,
  );
  return Object.fromEntries(entries.filter(([, words]) => Object.keys(words).length > 0));
}

export function storeProfiles(tx: Transaction, profiles: Map<string, ProfileValuesByAttribute>): Promise<void> {
  const rows = Array.from(profiles, ([schoolId, values]) => ({ schoolId, values }));
  return insertMany(tx, schoolProfiles, rows, sql`on conflict (school_id) do update set values = excluded.values`);
}

export interface Profile {
  values: ProfileValuesByAttribute;
  photos: { id: string; caption: string }[];
}

/** What these schools tell families. The caller has checked that the schools may be seen. */
export async function loadProfiles(ids: string[], from: Queryable = db()): Promise<(schoolId: string) => Profile> {
  const rows = await from.select().from(schoolProfiles).where(inArray(schoolProfiles.schoolId, ids));
  const { id, schoolId, caption, createdAt } = schoolPhotos;
  const photos = await from
    .select({ id, schoolId, caption })
    .from(schoolPhotos)
    .where(inArray(schoolId, ids))
    .orderBy(createdAt);
  const values = new Map(rows.map((row) => [row.schoolId, row.values]));
  return (wanted) => ({
    values: values.get(wanted) ?? {},
    photos: photos.filter((photo) => photo.schoolId === wanted),
  });
}

/** Families read it at once, in every round that is not over. */
export async function saveProfile(actor: Actor, schoolId: string, values: ProfileValues): Promise<void> {
  authorize(actor, "keepSchool", onSchool(schoolId));
  const { website, description, values: given } = profileForm.parse(values);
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
    if (given) await storeProfiles(tx, new Map([[schoolId, knownValues(given, await listAttributes(tx))]]));
    await recordAudit(tx, actor, { action: "school.profile_changed", details: { schoolId } });
  });
}
