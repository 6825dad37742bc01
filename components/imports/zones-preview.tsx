import type { ReactNode } from "react";
import type { MapProps } from "@/components/schools/map-types";
import { SchoolMap } from "@/components/schools/school-map";
import { ClientMessages } from "@/components/ui/client-messages";
import type { PreviewMap } from "@/lib/domain/imports/preview-map";

export function ZonesPreview({ map, tiles }: { map: PreviewMap; tiles: MapProps["tiles"] }): ReactNode {
  const dots = [
    { label: "Home in no attendance area", colour: "#dc2626", points: map.inNone },
    { label: "Home in two or more", colour: "#fbbf24", points: map.inSeveral },
  ];
  return (
    <ClientMessages sections={["map"]}>
      <SchoolMap
        schools={map.schools}
        home={null}
        tiles={tiles}
        dots={dots.filter(({ points }) => points.length > 0)}
      />
    </ClientMessages>
  );
}
