import proj4 from "proj4";
import projections from "proj4-list";
import { ProblemLog, quoted } from "@/lib/files/formats/problems";

export type ToDegrees = (x: number, y: number) => [longitude: number, latitude: number];

const EXPORT_AGAIN = "Export the file again in WGS 84 (EPSG:4326).";
const MOST_CHARACTERS = 10_000;

/** The mean shift from NAD27 over the 48 states. The exact one needs grids that are not shipped. */
const NAD27_SHIFT = "-8,160,176";
/** These lie within a few metres of WGS 84. */
const LIKE_WGS84 = /WGS[ _]?(?:19)?84|GRS[ _]?(?:19)?80|NAD[ _]?(?:19)?83|\+a=6378137\b/i;

function definitionOf(stated: string): string | null {
  if (/^\w+\s*\[/.test(stated)) return stated;
  if (/CRS:?84$/i.test(stated)) return "EPSG:4326";
  const code = /(?:EPSG|ESRI)\b.*?(\d+)$/i.exec(stated)?.[1]?.replace(/^(?:900913|102100)$/, "3857");
  return (projections as Record<string, string[] | undefined>)[`EPSG:${code}`]?.[1] ?? null;
}

function withShift(definition: string): string {
  if (/TOWGS84/i.test(definition)) return definition;
  return definition
    .replace("+datum=NAD27", `+ellps=clrk66 +towgs84=${NAD27_SHIFT}`)
    .replace(
      /DATUM\["(?:D_)?North_American(?:_Datum)?_1927",\s*(SPHEROID\[(?:[^[\]]|\[[^\]]*\])*\])/i,
      `DATUM["shifted",$1,TOWGS84[${NAD27_SHIFT}]`,
    );
}

/** From the projection that a file states to longitude and latitude. */
export function toDegrees(stated: string | null, log: ProblemLog): ToDegrees {
  if (stated === null) return (x, y) => [x, y];
  const name = quoted(/"([^"]+)"/.exec(stated)?.[1] ?? stated);
  const unknown = () => log.stop(null, `The projection ${name} is not known. ${EXPORT_AGAIN}`);
  const definition = (stated.length <= MOST_CHARACTERS && definitionOf(stated.trim())) || unknown();
  if (definition !== "EPSG:4326" && !LIKE_WGS84.test(definition))
    log.warn(
      null,
      null,
      `The projection ${name} has an older datum, so shapes may lie tens of metres off. For exact edges: ${EXPORT_AGAIN}`,
    );
  try {
    const { inverse } = proj4("EPSG:4326", withShift(definition));
    return (x, y) => {
      try {
        const [longitude, latitude] = inverse([x, y]);
        return [longitude!, latitude!];
      } catch {
        return [NaN, NaN];
      }
    };
  } catch {
    return unknown();
  }
}
