import type { Point, School } from "@/lib/domain/schools/school";
import { required, type Column, type Mapping } from "../formats/columns";
import { coordinateColumns, districtCentre, readPoint } from "../formats/coordinates";
import { MAX_LENGTH } from "../formats/limits";
import { MappedTable } from "../formats/mapped-table";
import type { FileProblem } from "../formats/problems";
import type { Table } from "../formats/table";

export const ADDRESS_POINT_COLUMNS: Column[] = [
  required("address", "The number and street, as a family would type them", "full_address", "street_address"),
  ...coordinateColumns("the address").map((column) => ({ ...column, required: true })),
];

export interface AddressPoint extends Point {
  row: number;
  address: string;
}

/** An address that is repeated with the same point is kept once. `schools` lets swapped coordinates be noticed. */
export function readAddressPoints(
  source: Table,
  options: { schools?: School[]; mapping?: Mapping } = {},
): { points: AddressPoint[]; warnings: FileProblem[] } {
  const table = new MappedTable(source, ADDRESS_POINT_COLUMNS, options.mapping);
  const centre = districtCentre(options.schools ?? []);
  const points = new Map<string, AddressPoint>();

  table.eachRow((row) => {
    const address = row.require("address", row.text("address", MAX_LENGTH.address));
    const point = readPoint(row, table, centre);
    for (const axis of ["latitude", "longitude"]) row.require(axis, row.text(axis));
    if (address === null || point === null) return;
    const earlier = points.get(address.toLowerCase());
    if (!earlier) points.set(address.toLowerCase(), { row: row.number, address, ...point });
    else if (earlier.latitude !== point.latitude || earlier.longitude !== point.longitude) {
      row.refuse(
        "address",
        `This address is at another point in row ${earlier.row}. Keep one, or add the town or unit.`,
      );
    }
  });
  table.log.throwIfRefused();
  return { points: [...points.values()], warnings: table.log.warnings };
}
