import * as L from "leaflet";
import { useTranslations } from "next-intl";
import { useEffect, useRef, type ReactNode } from "react";
import type { Point } from "@/lib/domain/schools/school";
import type { MapProps, MapSchool } from "./map-types";
import "leaflet/dist/leaflet.css";

const METRES_PER_MILE = 1609.344;
/** More names than this in view would cover each other. */
const MOST_NAMES = 8;

const latLng = ({ latitude, longitude }: Point): L.LatLng => L.latLng(latitude, longitude);

/** Leaflet would read a string as HTML. */
function textElement(text: string, href?: string): HTMLElement {
  return Object.assign(
    document.createElement(href ? "a" : "span"),
    { textContent: text, dir: "auto" },
    href && { href },
  );
}

function drawSchools(map: L.Map, all: MapSchool[], mostNames: number): L.LatLngBounds {
  const schools = all.flatMap(({ location, ...school }) => (location ? { ...school, location } : []));
  const colour = getComputedStyle(document.documentElement).getPropertyValue("--brand");
  const area = { color: colour, weight: 1.5, dashArray: "4 5", fillOpacity: 0.07, interactive: false };
  const bounds = L.latLngBounds(schools.map(({ location }) => latLng(location)));
  for (const { location, zones, walkMiles } of all) {
    for (const zone of zones) bounds.extend(L.geoJSON(zone, { style: area }).addTo(map).getBounds());
    if (!walkMiles || !location) continue;
    L.circle(latLng(location), { ...area, radius: walkMiles * METRES_PER_MILE }).addTo(map);
    bounds.extend(latLng(location).toBounds(2 * walkMiles * METRES_PER_MILE));
  }

  const dot = { radius: 8, color: "white", weight: 2, fillColor: colour, fillOpacity: 1 };
  for (const { name, location, href } of schools)
    L.circleMarker(latLng(location), dot)
      .bindPopup(() => textElement(name, href))
      .addTo(map);

  const names = L.layerGroup().addTo(map);
  map.on("moveend", () => {
    names.clearLayers();
    const inView = schools.filter(({ location }) => map.getBounds().contains(latLng(location)));
    if (inView.length > mostNames) return;
    for (const { name, location } of inView) {
      names.addLayer(
        L.tooltip({ permanent: true, direction: "top", offset: [0, -8], opacity: 1 })
          .setLatLng(latLng(location))
          .setContent(textElement(name)),
      );
    }
  });
  return bounds;
}

export default function LeafletMap({ schools, home, dots, tiles, onCentre }: MapProps): ReactNode {
  const t = useTranslations("map");
  const element = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const map = L.map(element.current!, {
      attributionControl: false,
      zoomControl: false,
      scrollWheelZoom: false,
      preferCanvas: true,
      maxZoom: 19,
      zoomSnap: 0.25,
      // Leaflet throws on a polygon that was added to a canvas before the map had any view.
      center: [0, 0],
      zoom: 0,
    });
    L.control.zoom({ zoomInTitle: t("zoomIn"), zoomOutTitle: t("zoomOut") }).addTo(map);
    L.control.scale().addTo(map);
    // A name could hide one of the dots.
    const bounds = drawSchools(map, schools, dots?.length ? 0 : MOST_NAMES);
    for (const { colour, points } of dots ?? [])
      for (const point of points.map(latLng)) {
        L.circleMarker(point, {
          radius: 5,
          color: "#1f2626",
          weight: 1,
          fillColor: colour,
          fillOpacity: 1,
          interactive: false,
        }).addTo(map);
        bounds.extend(point);
      }

    if (onCentre) {
      map.on("moveend", () => onCentre({ latitude: map.getCenter().lat, longitude: map.getCenter().wrap().lng }));
      map.on("click", (event) => map.panTo(event.latlng));
    } else if (home) {
      L.circleMarker(latLng(home), { radius: 9, color: "#1f2626", weight: 3, fillColor: "#fbbf24", fillOpacity: 1 })
        .bindPopup(textElement(t("home")))
        .addTo(map);
      bounds.extend(latLng(home));
    }

    const atOnce = { animate: false };
    if (onCentre && home) map.setView(latLng(home), 15, atOnce);
    else if (bounds.isValid()) map.fitBounds(bounds, { ...atOnce, padding: [24, 24], maxZoom: 15 });
    else map.fitWorld(atOnce);
    if (tiles) L.tileLayer(tiles.url, { maxZoom: 19 }).addTo(map);
    return () => void map.remove();
  }, [schools, home, dots, tiles, onCentre, t]);

  return (
    <div
      ref={element}
      role="group"
      aria-label={t(onCentre ? "pickerLabel" : "label")}
      dir="ltr"
      className="bg-sand! z-0 size-full"
    />
  );
}
