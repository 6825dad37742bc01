import { listsPart } from "@/lib/files/formats/archive";
import { headerKey } from "@/lib/files/formats/columns";
import { type Limits, UPLOAD_LIMITS } from "@/lib/files/formats/limits";
import { ProblemLog } from "@/lib/files/formats/problems";
import { propertyFinder, readShapes } from "@/lib/files/formats/shapes/shapes";
import { checkSize, isZip, type SourceFile } from "@/lib/files/formats/source-file";
import { derivedTable, readTable, type Table } from "@/lib/files/formats/table";
import { ADDRESS_POINT_COLUMNS } from "./address-points";

/** Address points as a table, from a spreadsheet or from a map file of points. */
export async function openAddressPoints(file: SourceFile, limits: Limits = UPLOAD_LIMITS): Promise<Table> {
  checkSize(file.name, file.bytes.length, limits);
  const isMap = isZip(file.bytes)
    ? listsPart(file, limits, /\.(?:shp|kml|geojson)$/i)
    : /^\W{0,3}\s*[<{]/.test(new TextDecoder().decode(file.bytes.subarray(0, 100)));
  if (!isMap) return readTable(file, ADDRESS_POINT_COLUMNS, { limits });

  const log = new ProblemLog(file.name);
  const { shapes } = readShapes(file, null, limits, log);
  const names = propertyFinder(shapes)
    .names.filter((name) => !["latitude", "longitude"].includes(headerKey(name)))
    .slice(0, 200);
  const from = { file: file.name, headerRow: 0, warnings: log.warnings, limits, grid: { delimiter: null } };
  return derivedTable(from, ["longitude", "latitude", ...names], (visit) => {
    for (const { number, points, properties } of shapes) {
      const place = [0, 1].map((axis) => points[0]?.[axis]?.toFixed(7) ?? "");
      if (visit([...place, ...names.map((name) => properties.get(name) ?? "")], number) === "stop") return;
    }
  });
}
