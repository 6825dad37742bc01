import type { Criterion } from "../rounds/policy";
import type { SnapshotSchool } from "../schools/seat-rules";
import type { Capacity, Occupant } from "./seats";

/** Where the free seats of a school's grade came from: what the year has, less what is spoken for. */
export interface FreeSeatOrigin {
  seats: number;
  held: number;
  offered: number;
  /** To children who were waiting and fit, while offers wait for a batch. */
  owed: number;
  quotas: [type: string, cap: number, taken: number][];
  reserves: [group: Criterion, seats: number, taken: number][];
}

export function originOf(capacity: Capacity, held: Occupant[], offered: Occupant[], owed: Occupant[]): FreeSeatOrigin {
  const all = [...held, ...offered, ...owed];
  const taken = (key: keyof Occupant, value: string): number => all.filter((each) => each[key] === value).length;
  return {
    seats: capacity.seats,
    held: held.length,
    offered: offered.length,
    owed: owed.length,
    quotas: capacity.quotas.map(([type, cap]) => [type, cap, taken("type", type)]),
    reserves: capacity.reserves.map(({ group, seats }) => [group, seats, taken("reserve", group)]),
  };
}

/** What a later round can give out. Quotas and reserves count the children who are there already. */
export function freeSeats({ seats, held, offered, owed, quotas, reserves }: FreeSeatOrigin): Capacity {
  const free = Math.max(0, seats - held - offered - owed);
  let unreserved = free;
  return {
    seats: free,
    quotas: quotas.map(([type, cap, taken]) => [type, Math.max(0, cap - taken)]),
    reserves: reserves.flatMap(([group, reserved, taken]) => {
      const left = Math.min(unreserved, Math.max(0, reserved - taken));
      unreserved -= left;
      return left > 0 ? { group, seats: left } : [];
    }),
  };
}

export function asSnapshotSchool(id: string, { seats, quotas, reserves }: Capacity): SnapshotSchool {
  return { id, seats, ...(quotas.length > 0 && { quotas }), ...(reserves.length > 0 && { reserves }) };
}

/** What the waiting list can use while a round's share is set aside. That round may fill it with any one type. */
export function withoutShare(capacity: Capacity, share: Capacity): Capacity {
  const caps = new Map(share.quotas);
  const reserved = new Map(share.reserves.map(({ group, seats }) => [group, seats]));
  return {
    seats: capacity.seats - share.seats,
    quotas: capacity.quotas.map(([type, cap]) => [type, cap - Math.min(share.seats, caps.get(type) ?? Infinity)]),
    reserves: capacity.reserves.map(({ group, seats }) => ({
      group,
      seats: Math.max(0, seats - (reserved.get(group) ?? 0)),
    })),
  };
}
