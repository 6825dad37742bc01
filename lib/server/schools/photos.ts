import "server-only";
import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { districtSchools, schoolPhotos } from "@/db/schema";
import { onSchool } from "@/lib/domain/access/access-rules";
import { tidy } from "@/lib/domain/platform/family-fields";
import { InputError } from "@/lib/domain/platform/input-error";
import { type Actor, authorize } from "@/lib/server/access/actor";
import { recordAudit } from "@/lib/server/platform/audit";
import { asUuid, found } from "@/lib/server/platform/errors";
import { cleanPhoto } from "@/lib/server/platform/photos";

export const PHOTO_MEGABYTES = 10;
export const PHOTOS_PER_SCHOOL = 6;
const [FULL_PIXELS, THUMBNAIL_PIXELS] = [1000, 400];

/** `read` is called only once the sender is known to keep this school. */
export async function addPhoto(
  actor: Actor,
  schoolId: string,
  read: () => Promise<{ bytes: Uint8Array; caption: string }>,
): Promise<void> {
  authorize(actor, "keepSchool", onSchool(schoolId));
  const { bytes, caption: typed } = await read();
  const caption = tidy(typed).slice(0, 200);
  if (!caption) throw new InputError("Say what the photo shows, for families who cannot see it.");
  const content = await cleanPhoto(bytes, FULL_PIXELS);
  if (!content) throw new InputError("Choose a photo in JPEG, PNG or WebP.");
  const thumbnail = (await cleanPhoto(content, THUMBNAIL_PIXELS))!;
  await db().transaction(async (tx) => {
    found((await tx.select().from(districtSchools).where(eq(districtSchools.id, schoolId)).for("no key update"))[0]);
    if ((await tx.$count(schoolPhotos, eq(schoolPhotos.schoolId, schoolId))) >= PHOTOS_PER_SCHOOL)
      throw new InputError(`A school can have ${PHOTOS_PER_SCHOOL} photos. Remove one first.`);
    await tx.insert(schoolPhotos).values({ schoolId, caption, content, thumbnail });
    await recordAudit(tx, actor, { action: "school.profile_changed", details: { schoolId } });
  });
}

export async function removePhoto(actor: Actor, schoolId: string, photoId: string): Promise<void> {
  authorize(actor, "keepSchool", onSchool(schoolId));
  await db().transaction(async (tx) => {
    await tx.delete(schoolPhotos).where(and(eq(schoolPhotos.id, asUuid(photoId)), eq(schoolPhotos.schoolId, schoolId)));
    await recordAudit(tx, actor, { action: "school.profile_changed", details: { schoolId } });
  });
}

/** Public to whoever has its address. */
export async function readPhoto(photoId: string, small: boolean): Promise<Buffer> {
  const [photo] = await db()
    .select({ bytes: small ? schoolPhotos.thumbnail : schoolPhotos.content })
    .from(schoolPhotos)
    .where(eq(schoolPhotos.id, asUuid(photoId)));
  return found(photo).bytes;
}
