import { type Market, NONE, type Pools } from "../market";
import { type SparseTable, SparseTableBuilder } from "../sparse-table";
import {
  type Fields,
  fieldsAt,
  listAt,
  numberName,
  placeOf,
  quote,
  refuse,
  refuseValue,
  seatsAt,
  textAt,
} from "./fields";

export interface Seating {
  pools: Pools;
  quotas: SparseTable;
  /** Only the types that some school caps, and the groups that some school reserves seats for. */
  types: Map<string, number>;
  groups: Map<string, number>;
}

interface Pool {
  school: number;
  group: number;
  seats: number;
}

function readReserves(place: string, value: unknown, school: number, groups: Map<string, number>): Pool[] {
  const seen = new Set<string>();
  return listAt(place, value).map((item, index) => {
    const reserve = fieldsAt(`${place}[${index}]`, item);
    const group = textAt(`${place}[${index}].group`, reserve.group);
    if (seen.has(group)) refuse(`${place}[${index}].group`, `${quote(group)} already has a reserve here.`);
    seen.add(group);
    return { school, group: numberName(groups, group), seats: seatsAt(`${place}[${index}].seats`, reserve.seats) };
  });
}

export function readSeating(schools: Fields[], fillOrder: unknown): Seating {
  const types = new Map<string, number>();
  const groups = new Map<string, number>();
  const quotas = new SparseTableBuilder();
  const pools: Pool[] = [];
  const start = new Int32Array(schools.length + 1);

  schools.forEach((fields, school) => {
    const place = (field: string): string => placeOf("schools", school, fields.id, field);
    const capacity = seatsAt(place("capacity"), fields.capacity);
    const caps = Object.entries(fieldsAt(place("quotas"), fields.quotas ?? {}));
    for (const [type, cap] of caps) {
      quotas.add(school, numberName(types, type), seatsAt(place(`quotas[${quote(type)}]`), cap));
    }

    const reserves = readReserves(place("reserves"), fields.reserves ?? [], school, groups);
    if (reserves.length > 0 && caps.length > 0) refuse(place("reserves"), "a school has quotas or reserves, not both.");
    const reserved = reserves.reduce((sum, { seats }) => sum + seats, 0);
    if (reserved > capacity) refuse(place("reserves"), `${reserved} seats are reserved, of only ${capacity}.`);
    const open = { school, group: NONE, seats: capacity - reserved };
    for (const pool of fillOrder === "reserved_first" ? [...reserves, open] : [open, ...reserves]) pools.push(pool);
    start[school + 1] = pools.length;
  });

  // The order changes who gets in, so it has no default.
  if ((groups.size > 0 || fillOrder != null) && fillOrder !== "reserved_first" && fillOrder !== "open_first") {
    refuseValue("fillOrder", fillOrder, '"reserved_first" or "open_first"');
  }

  const column = (name: keyof Pool): Int32Array => Int32Array.from(pools, (pool) => pool[name]);
  return {
    pools: { start, school: column("school"), seats: column("seats"), group: column("group") },
    quotas: quotas.build(schools.length, types.size),
    types,
    groups,
  };
}

/** Adds each `priority` list to `tiers` as negative tiers. Returns who is on each school's list, if it has one. */
export function readPriorityLists(
  schools: Fields[],
  studentIndex: Map<string, number>,
  tiers: SparseTableBuilder,
): (Set<number> | undefined)[] {
  return schools.map((fields, school) => {
    if (fields.priority == null) return undefined;
    const place = placeOf("schools", school, fields.id, "priority");
    const listed = new Set<number>();
    listAt(place, fields.priority).forEach((id, rank, list) => {
      const student = studentIndex.get(id as string);
      if (student === undefined) refuse(`${place}[${rank}]`, `there is no student ${quote(id)}.`);
      if (listed.add(student).size <= rank) refuse(`${place}[${rank}]`, `${quote(id)} is listed twice.`);
      tiers.add(student, school, rank - list.length);
    });
    return listed;
  });
}

/** Schools that are given the very same list share one table. */
export function readEligible(schools: Fields[], studentIndex: Map<string, number>): Market["eligible"] {
  const tables = new Map<unknown, Uint8Array>();
  return schools.map(({ id, eligible }, school) => {
    if (eligible == null || tables.has(eligible)) return tables.get(eligible);
    const place = placeOf("schools", school, id, "eligible");
    const table = new Uint8Array(studentIndex.size);
    listAt(place, eligible).forEach((studentId, item) => {
      const student = studentIndex.get(studentId as string);
      if (student === undefined) refuse(`${place}[${item}]`, `there is no student ${quote(studentId)}.`);
      table[student] = 1;
    });
    tables.set(eligible, table);
    return table;
  });
}
