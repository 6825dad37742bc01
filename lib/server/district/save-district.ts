import "server-only";
import { db } from "@/db/client";
import { district } from "@/db/schema";
import { DISTRICT } from "@/lib/domain/access/access-rules";
import { districtForm, type DistrictValues } from "@/lib/domain/district/district-forms";
import { authorize, type Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";

export async function saveDistrict(actor: Actor, values: DistrictValues): Promise<void> {
  authorize(actor, "manage", DISTRICT);
  const given = districtForm.parse(values);
  const { name, colour, timeZone, usesCensusGeocoder } = given;
  await db().transaction(async (tx) => {
    await tx.update(district).set({
      ...given,
      contactEmail: given.contactEmail || null,
      contactPhone: given.contactPhone || null,
      tileUrl: given.tileUrl || null,
      geocoderPlace: given.geocoderPlace || null,
      tileAttribution: given.tileAttribution || null,
    });
    await recordAudit(tx, actor, {
      action: "district.changed",
      details: { name, colour, timeZone, usesCensusGeocoder },
    });
  });
}
