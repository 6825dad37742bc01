import type { ReactNode } from "react";
import { HOME_NOTES } from "@/components/casework/casework-words";
import { PinPicker } from "@/components/households/pin-picker";
import { mapSchools, mapTiles } from "@/components/schools/map-data";
import { ActionButton } from "@/components/ui/action-button";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { currentDistrict } from "@/lib/server/district/current-district";
import { listSchools } from "@/lib/server/schools/list-schools";
import { pointOf } from "@/lib/server/schools/load-schools";
import { settleHomeAction } from "../../actions";
import { childPage, type ChildProps } from "../../child-page";

export default async function HomePage(props: ChildProps): Promise<ReactNode> {
  const { round, child, href, caption, back } = await childPage(props, "casework");
  const [schools, district, query] = await Promise.all([listSchools(round), currentDistrict(), props.searchParams]);
  const home = pointOf(child);
  const settle = settleHomeAction.bind(
    null,
    child.id,
    child.address,
    query.queue ? `${href}/queues?queue=addresses` : back.href,
  );
  return (
    <div className="max-w-3xl space-y-4">
      <PageHeader title="Place the home" caption={caption} back={back}>
        {child.address && <bdi className="text-ink block font-medium">{child.address}</bdi>}
        {HOME_NOTES[child.homeStatus]}. Move the map until the pin is on the home.
      </PageHeader>
      <ClientMessages sections={["home", "map"]}>
        <PinPicker
          label="Place the home at the pin"
          schools={mapSchools(schools)}
          home={home}
          tiles={mapTiles(district)}
          action={settle}
        />
      </ClientMessages>
      {home && child.homeStatus === "pinned" && (
        <ActionButton variant="secondary" action={settle.bind(null, home)}>
          Confirm the family’s own pin
        </ActionButton>
      )}
    </div>
  );
}
