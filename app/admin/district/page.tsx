import type { ReactNode } from "react";
import { DistrictForm } from "@/components/district/district-forms";
import { PageHeader } from "@/components/ui/page-header";
import { DISTRICT, may } from "@/lib/domain/access/access-rules";
import { requireVisitor } from "@/lib/server/access/request";
import { currentDistrict } from "@/lib/server/district/current-district";
import { saveDistrictAction } from "./actions";

export default async function DistrictPage(): Promise<ReactNode> {
  const canManage = may(await requireVisitor("oversee"), "manage", DISTRICT);
  const district = await currentDistrict();
  const { name, colour, timeZone, usesCensusGeocoder } = district;
  const values = {
    ...{ name, colour, timeZone, usesCensusGeocoder },
    contactEmail: district.contactEmail ?? "",
    contactPhone: district.contactPhone ?? "",
    tileUrl: district.tileUrl ?? "",
    geocoderPlace: district.geocoderPlace ?? "",
    tileAttribution: district.tileAttribution ?? "",
  };
  const timeZones = [...new Set([timeZone, ...Intl.supportedValuesOf("timeZone")])].sort();
  return (
    <div className="max-w-2xl">
      <PageHeader title="District">
        {canManage ? "How the portal looks to families, in every round." : "Only an admin can change these."}
      </PageHeader>
      <fieldset disabled={!canManage} className="min-w-0">
        <DistrictForm values={values} timeZones={timeZones} action={saveDistrictAction} />
      </fieldset>
    </div>
  );
}
