import { kml } from "@tmcw/togeojson";
import { DOMParser } from "@xmldom/xmldom";
import { isRecord } from "@/lib/files/formats/json";
import { inMegabytes, type Limits, MAX_XML_DEPTH } from "@/lib/files/formats/limits";
import { ProblemLog, quoted } from "@/lib/files/formats/problems";
import type { Layer } from "./layer";

function nestsTooDeeply(xml: string): boolean {
  let depth = 0;
  for (const [tag] of xml.matchAll(/<!\[CDATA\[[^]*?(?:\]\]>|$)|<!--[^]*?(?:-->|$)|<[^<>]*>/g)) {
    if (tag[1] === "/") depth -= 1;
    else if (!"!?".includes(tag[1]!) && !tag.endsWith("/>") && ++depth > MAX_XML_DEPTH) return true;
  }
  return false;
}

/** The library drops a corner that it cannot read, which would move a boundary without a word. */
function withPlainCoordinates(xml: string, log: ProblemLog): string {
  return xml.replace(/(<coordinates>)(?:\s*<!\[CDATA\[)?([^<\]]*)(?:\]\]>)?/g, (_, tag: string, list: string) => {
    const tuples = list.trim().split(/\s+/).join(" ").replace(/ ?, ?/g, ",");
    const bad = tuples
      .split(" ")
      .find(
        (tuple) =>
          tuple &&
          (!/^[^,]+,[^,]+(?:,[^,]*)?$/.test(tuple) || tuple.split(",").some((part) => Number.isNaN(Number(part)))),
      );
    if (bad) log.stop(null, `${quoted(bad)} is not a longitude and a latitude. Export the file again.`);
    return tag + tuples;
  });
}

/** ArcGIS puts a shape's attributes in its description, as an HTML table of names and values. */
function describedProperties(description: unknown): Record<string, string> {
  const html = isRecord(description) ? description.value : description;
  if (typeof html !== "string") return {};
  const rows = html
    .slice(0, 100_000)
    .matchAll(/<t[dh](?: [^<>]*)?>([^<>]+)<\/t[dh]>\s*<td(?: [^<>]*)?>([^<>]*)<\/td>/gi);
  const plain = (text: string) =>
    text.replace(
      /&(lt|gt|amp|apos|quot|#39);/g,
      (_, name: string) => ({ lt: "<", gt: ">", amp: "&", quot: '"' })[name] ?? "'",
    );
  return Object.fromEntries(Array.from(rows, ([, name, value]) => [name!.trim(), plain(value!)]));
}

const STYLE = /^(?:description|style\w+|stroke|fill|icon|label-|visibility)(?:-.*)?$/;

/** Nothing that the file links to is fetched. */
export function kmlLayer(text: string, limits: Limits, log: ProblemLog): Layer {
  if (text.length > limits.kmlBytes)
    log.stop(null, `The KML is larger than ${inMegabytes(limits.kmlBytes)}. Export it as a shapefile or GeoJSON.`);
  if (/<!(?:DOCTYPE|ENTITY)/.test(text.split("<![CDATA[", 1)[0]!))
    log.stop(null, "The file declares a document type, which KML does not have. Export it again.");
  if (nestsTooDeeply(text))
    log.stop(null, `The file nests more than ${MAX_XML_DEPTH} levels deep. Check that it is the right file.`);
  if (/<(?:kml:)?NetworkLink\b/.test(text))
    log.warn(null, null, "The file links to other files, which were not fetched. Export the shapes themselves.");
  // Google Earth opens a file whose prefixes are not declared, so map offices have such files.
  const xml = withPlainCoordinates(
    text
      .trimStart()
      .replace(/(<\/?)kml:/g, "$1")
      .replace(/\sxsi:\w+="[^"]*"/g, ""),
    log,
  );
  try {
    const onError = (level: string, message: string) => {
      if (level === "fatalError") throw new Error(message);
    };
    const { features } = kml(new DOMParser({ onError }).parseFromString(xml, "text/xml"));
    const placemarks = features.filter(({ properties }) => !properties?.["@geometry-type"]);
    return {
      projection: null,
      features: placemarks.map(({ geometry, properties }) => ({
        geometry,
        properties: {
          ...describedProperties(properties?.description),
          ...Object.fromEntries(Object.entries(properties ?? {}).filter(([name]) => !STYLE.test(name))),
        },
      })),
    };
  } catch {
    return log.stop(null, "The file is damaged, or is not KML. Export it again.");
  }
}
