import "server-only";
import { eq, sql } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { schoolAttributes, schoolProfiles } from "@/db/schema";
import { DISTRICT } from "@/lib/domain/access/access-rules";
import { InputError } from "@/lib/domain/platform/input-error";
import { withoutEmpty } from "@/lib/domain/platform/localized";
import { type Attribute, BUILT_IN_ATTRIBUTES } from "@/lib/domain/schools/attributes";
import { attributeForm, type AttributeValues } from "@/lib/domain/schools/school-forms";
import { SCHOOL_COLUMNS } from "@/lib/files/schools/schools";
import { type Actor, authorize } from "@/lib/server/access/actor";
import { recordAudit } from "@/lib/server/platform/audit";
import { found } from "@/lib/server/platform/errors";

/** The built-in attributes, then the district's own. */
export async function listAttributes(from: Queryable = db()): Promise<Attribute[]> {
  const { id, kind, label, createdAt } = schoolAttributes;
  return [
    ...BUILT_IN_ATTRIBUTES,
    ...(await from.select({ id, kind, label }).from(schoolAttributes).orderBy(createdAt, id)),
  ];
}

/** Adds an attribute, or renames one. Its kind stays, as schools have filled it in. */
export async function saveAttribute(actor: Actor, values: AttributeValues): Promise<void> {
  authorize(actor, "manage", DISTRICT);
  const { id, kind, label } = attributeForm.parse(values);
  if ([...BUILT_IN_ATTRIBUTES.map((each) => each.id), ...SCHOOL_COLUMNS.map(({ name }) => name)].includes(id))
    throw new InputError(`The column “${id}” has a meaning already. Choose another name.`);
  await db().transaction(async (tx) => {
    await tx
      .insert(schoolAttributes)
      .values({ id, kind, label: withoutEmpty(label) })
      .onConflictDoUpdate({ target: schoolAttributes.id, set: { label: withoutEmpty(label) } });
    await recordAudit(tx, actor, { action: "school.attribute_changed", details: { attributeId: id } });
  });
}

export async function removeAttribute(actor: Actor, id: string): Promise<void> {
  authorize(actor, "manage", DISTRICT);
  await db().transaction(async (tx) => {
    found((await tx.delete(schoolAttributes).where(eq(schoolAttributes.id, id)).returning())[0]);
    await tx.update(schoolProfiles).set({ values: sql`${schoolProfiles.values} - ${id}::text` });
    await recordAudit(tx, actor, { action: "school.attribute_changed", details: { attributeId: id } });
  });
}
