import { notFound } from "next/navigation";
import { ADDRESS_POINT_TEMPLATE } from "@/lib/files/addresses/address-points";
import { applicationColumns } from "@/lib/files/applications/application-columns";
import { templateFor } from "@/lib/files/formats/columns";
import { IMPORT_KINDS, importColumns } from "@/lib/files/imports";
import { ZONES_TEMPLATE } from "@/lib/files/zones/zones";
import { attachment, csvAttachment } from "../../../../../../attachment";
import { roundPage, type RoundProps } from "../../../round-page";

export async function GET(_: Request, props: Pick<RoundProps<"kind">, "params">): Promise<Response> {
  const { policy } = (await roundPage(props, "oversee")).round;
  const wanted = (await props.params).kind;
  const kind = IMPORT_KINDS.find((each) => each === wanted && each !== "streets") ?? notFound();
  if (kind === "addresses") return csvAttachment(kind, templateFor(ADDRESS_POINT_TEMPLATE));
  if (kind === "zones")
    return attachment("zones.geojson", "application/geo+json", JSON.stringify(ZONES_TEMPLATE, null, 2));
  const columns = kind === "applications" ? applicationColumns(policy, "row_per_child") : importColumns(kind, policy);
  return csvAttachment(kind, templateFor(columns));
}
