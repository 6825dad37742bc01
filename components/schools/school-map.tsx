"use client";
import { useTranslations } from "next-intl";
import dynamic from "next/dynamic";
import { catchError } from "next/error";
import type { ReactNode } from "react";
import type { MapProps } from "./map-types";

function Loading(): ReactNode {
  return <p className="grid size-full place-items-center">{useTranslations("map")("loading")}</p>;
}

function Failed(): ReactNode {
  return (
    <p role="alert" className="bg-sand relative z-10 grid size-full place-items-center p-6 text-center">
      {useTranslations("map")("failed")}
    </p>
  );
}

/** The map's script comes late and can be lost on a poor connection, which must not take the page with it. */
const MapBoundary = catchError(() => <Failed />);

const LeafletMap = dynamic(() => import("./leaflet-map"), { ssr: false, loading: Loading });

export function SchoolMap(props: MapProps): ReactNode {
  const t = useTranslations("map");
  const { schools, home, dots, tiles, onCentre } = props;
  const key = (look: string, label: string): ReactNode => (
    <span className="inline-flex items-center gap-1.5">
      <span aria-hidden className={`size-3.5 rounded-full ${look}`} />
      {label}
    </span>
  );
  return (
    <figure className="space-y-2 print:hidden">
      <div className="border-line bg-sand relative h-[min(28rem,60vh)] overflow-hidden rounded-2xl border">
        <MapBoundary>
          <LeafletMap {...props} />
        </MapBoundary>
        {onCentre && (
          <span
            aria-hidden
            className="border-ink pointer-events-none absolute top-1/2 left-1/2 size-7 -translate-x-1/2 -translate-y-[120%] -rotate-45 rounded-full rounded-bl-none border-3 bg-amber-400"
          />
        )}
      </div>
      <figcaption className="text-muted flex flex-wrap gap-x-4 text-sm">
        {key("bg-brand", t("school"))}
        {(home || onCentre) && key("border-ink border-2 bg-amber-400", t("home"))}
        {schools.some(({ zones, walkMiles }) => zones.length > 0 || walkMiles) &&
          key("border-brand border-2 border-dashed", t("zone"))}
        {dots?.map(({ label, colour }) => (
          <span key={label} className="inline-flex items-center gap-1.5">
            <svg aria-hidden className="size-3.5" viewBox="0 0 14 14">
              <circle cx="7" cy="7" r="5" fill={colour} stroke="#1f2626" />
            </svg>
            {label}
          </span>
        ))}
        {tiles && <bdi className="ms-auto">{tiles.attribution}</bdi>}
      </figcaption>
    </figure>
  );
}
