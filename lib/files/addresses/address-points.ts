import { addressKey } from "@/lib/domain/platform/match-keys";
import { milesBetween } from "@/lib/domain/schools/geo";
import type { Point, School } from "@/lib/domain/schools/school";
import { type Column, type Mapping, optional } from "@/lib/files/formats/columns";
import { coordinateColumns, districtCentre, pointFault, readDegrees, readPoint } from "@/lib/files/formats/coordinates";
import { MAX_LENGTH } from "@/lib/files/formats/limits";
import { MappedTable } from "@/lib/files/formats/mapped-table";
import { type FileProblem, ProblemLog, quoted } from "@/lib/files/formats/problems";
import { Row } from "@/lib/files/formats/row";
import type { Table } from "@/lib/files/formats/table";

/** In the order in which an address has them. */
const PARTS = [
  optional(
    "number",
    "The house number, where the street has a column of its own",
    "house_number",
    "street_number",
    "address_number",
    "add_number",
    "addr_num",
    "addrnum",
    "st_num",
    "street_num",
    "house_num",
    "house_no",
    "housenum",
    "addr_housenumber",
    "civic_number",
    "num",
  ),
  optional(
    "number_suffix",
    "Such as A or 1/2",
    "addnum_suf",
    "address_number_suffix",
    "house_number_suffix",
    "street_number_suffix",
    "num_suffix",
  ),
  optional(
    "direction",
    "Such as N, before the street's name",
    "pre_dir",
    "st_predir",
    "pre_direction",
    "predirectional",
    "prefix_direction",
    "street_prefix",
    "street_direction",
    "st_dir",
    "prefix",
    "dir",
  ),
  optional(
    "street",
    "The street, with its type if that has no column",
    "full_street_name",
    "full_street",
    "street_name",
    "st_name",
    "str_name",
    "addr_street",
    "road_name",
    "street_body",
    "road",
  ),
  optional(
    "street_type",
    "Such as Ave",
    "st_type",
    "st_postyp",
    "post_type",
    "street_suffix",
    "st_suffix",
    "suffix",
    "street_suffix_abbr",
    "road_type",
  ),
  optional(
    "post_direction",
    "Such as NW, after the street's name",
    "post_dir",
    "st_posdir",
    "postdirectional",
    "suffix_direction",
    "suf_dir",
    "street_suffix_dir",
    "quadrant",
  ),
];

export const ADDRESS_POINT_COLUMNS: Column[] = [
  optional(
    "address",
    "The number and street, as a family would type them",
    "full_address",
    "street_address",
    "full_addr",
    "site_address",
    "address_full",
  ),
  ...coordinateColumns("the address"),
  ...PARTS,
  optional("town", "Tells apart one address in two towns", "city", "municipality", "post_comm", "inc_muni"),
  optional(
    "point",
    "Both coordinates, as POINT (longitude latitude) or (latitude, longitude)",
    "the_geom",
    "geometry",
    "geom",
    "wkt",
    "shape_wkt",
    "location",
  ),
];

export const ADDRESS_POINT_TEMPLATE = ADDRESS_POINT_COLUMNS.slice(0, 3);

export interface AddressPoint extends Point {
  row: number;
  address: string;
}

/** The apartments of one building may each have a point, a few yards apart. */
const ONE_BUILDING_MILES = 0.05;

const stated = (row: Row, column: string) => (row.saysNothing(column) ? null : row.text(column, MAX_LENGTH.address));

function readAddress(row: Row): string | null {
  const whole = stated(row, "address");
  const [number, suffix, direction, street, type, after] = PARTS.map(({ name }) => stated(row, name));
  // Some cities head the bare number "address".
  if (whole !== null && !(street && /^\d+\w?$/.test(whole)))
    return number && !/^\d/.test(whole) ? `${number} ${whole}` : whole;
  const house = (whole ?? number)?.replace(/\.0+$/, "");
  if (!street || !house || house === "0") return null;
  // A full street name has its direction and type already.
  const words = addressKey(street).split(" ");
  const unlessAt = (part: string | null | undefined, among: string[]) =>
    part && words.length > 1 && among.includes(addressKey(part)) ? null : part;
  const numbered = suffix && /^\p{L}$/u.test(suffix) ? [house + suffix] : [house, suffix];
  return [
    ...numbered,
    unlessAt(direction, words.slice(0, 1)),
    street,
    unlessAt(type, words.slice(after ? -2 : -1)),
    unlessAt(after, words.slice(-1)),
  ]
    .filter(Boolean)
    .join(" ");
}

function readPlace(row: Row, table: MappedTable, centre: Point | null): Point | null {
  if (table.has("latitude"))
    return readDegrees(row, "latitude") && readDegrees(row, "longitude") ? readPoint(row, centre) : null;
  const text = stated(row, "point");
  if (text === null || /^point empty$/i.test(text)) return null;
  const [, wkt, first, second] = /^(point ?z?)? ?\(? ?(-?\d+(?:\.\d+)?)(?:, ?| )(-?\d+(?:\.\d+)?)/i.exec(text) ?? [];
  if (!first) return row.refuse("point", `${quoted(text)} is not a point. Write POINT (longitude latitude).`);
  const point = { latitude: Number(wkt ? second : first), longitude: Number(wkt ? first : second) };
  const fault = pointFault(point, centre);
  return fault && point.latitude !== 0 ? row.refuse("point", fault.message) : fault ? null : point;
}

/** One point for each building, from its first row. One that the file puts in two places is left out. */
function byBuilding(rows: (AddressPoint & { town: string | null })[], log: ProblemLog): AddressPoint[] {
  const buildings = new Map<string, typeof rows>();
  for (const point of rows) {
    const key = addressKey(point.address);
    if (key && !buildings.get(key)?.push(point)) buildings.set(key, [point]);
  }
  return [...buildings.values()].flatMap((repeats) => {
    const { row, address, latitude, longitude } = repeats[0]!;
    const elsewhere = repeats.find((point) => milesBetween(point, { latitude, longitude }) > ONE_BUILDING_MILES);
    if (!elsewhere) return { row, address, latitude, longitude };
    if (repeats.every(({ town }) => town) && new Set(repeats.map(({ town }) => town)).size > 1)
      return byBuilding(
        repeats.map((point) => ({ ...point, address: `${point.address}, ${point.town}`, town: null })),
        log,
      );
    log.warn(elsewhere.row, null, `Row ${row} puts ${quoted(address)} somewhere else, so this address was left out.`);
    return [];
  });
}

/** `schools` lets swapped coordinates be noticed. */
export function readAddressPoints(
  source: Table,
  options: { schools?: School[]; mapping?: Mapping } = {},
): { points: AddressPoint[]; warnings: FileProblem[] } {
  const table = new MappedTable(source, ADDRESS_POINT_COLUMNS, options.mapping);
  const { log } = table;
  if (!table.has("address") && !(table.has("number") && table.has("street")))
    log.refuse(source.headerRow, "address", "This column is missing. Add it to the header, or both number and street.");
  for (const axis of ["latitude", "longitude"])
    if (!table.has(axis) && (table.has("latitude") || !table.has("point")))
      log.refuse(source.headerRow, axis, "This column is missing. Add it to the header.");
  log.throwIfRefused();

  const centre = districtCentre(options.schools ?? []);
  const rows: Parameters<typeof byBuilding>[0] = [];
  table.eachRow((row) => {
    const [address, point] = [readAddress(row), readPlace(row, table, centre)];
    if (address === null) log.warn(row.number, null, "This row has no number and street, so it was left out.");
    else if (point === null) log.warn(row.number, null, `${quoted(address)} has no point, so it was left out.`);
    else rows.push({ row: row.number, address, ...point, town: stated(row, "town") });
  });
  log.throwIfRefused();
  if (rows.length === 0) log.stop(null, "No row has both an address and a point. Check which columns hold them.");
  return { points: byBuilding(rows, log), warnings: log.warnings };
}
