import type { Snapshot } from "../lottery/snapshot-types";
import type { Placement } from "../results/outcome-types";
import type { SnapshotSchool } from "../schools/seat-rules";
import { asSnapshotSchool, freeSeats, type FreeSeatOrigin } from "./free-seats";
import { Ledger, type SeatChange } from "./seat-ledger";
import { placeKey, type Place } from "./seats";

interface Run {
  snapshot: Snapshot;
  placements: Placement[];
}

/** For each school's grade whose seats a later round took from the year's book. */
export type RoundOrigins = (Place & FreeSeatOrigin)[];

function replay(ledger: Ledger, changes: SeatChange[], more: (change: SeatChange) => string | null): string[] {
  return changes.flatMap((change, index) => {
    const ownFault = more(change);
    const fault = ledger.apply(change) ?? ownFault;
    const who = [change.studentId && `student ${change.studentId}`, change.schoolId && `school ${change.schoolId}`];
    return fault ? `Change ${index + 1} (${change.kind}: ${who.filter(Boolean).join(", ")}): ${fault}.` : [];
  });
}

function repairFault(repairs: Run[], { source, studentId, schoolId }: SeatChange): string | null {
  const places = (run: Run): boolean =>
    run.placements.some((each) => each.studentId === studentId && each.schoolId === schoolId);
  return source === "repair" && !repairs.some(places) ? "no repair places her there" : null;
}

const typesOf = ({ snapshot }: Run): Map<string | undefined, string | undefined> =>
  new Map(snapshot.markets.flatMap(({ students }) => students.map(({ id, type }) => [id, type])));

/** Replays the changes of a round that has its year to itself, from the published run, and says where one breaks a rule. */
export function checkSeatChanges([published, ...repairs]: Run[], changes: SeatChange[]): string[] {
  if (!published) return ["The published run is not in the bundle."];
  const ledger = new Ledger();
  const types = typesOf(published);
  for (const { grade, schools } of published.snapshot.markets)
    for (const { id, seats, quotas } of schools) ledger.apply({ kind: "opened", grade, schoolId: id, seats, quotas });
  for (const { grade, schoolId, studentId } of published.placements)
    if (schoolId)
      ledger.apply({ kind: "held", source: "match", grade, schoolId, studentId, type: types.get(studentId) });

  const typed = changes.map((change) => {
    if (change.kind === "retyped") types.set(change.studentId, change.type);
    return { ...change, type: types.get(change.studentId) };
  });
  return replay(ledger, typed, (change) => {
    if (change.kind !== "retyped") return repairFault(repairs, change);
    const givesType = (run: Run): boolean =>
      typesOf(run).has(change.studentId) && typesOf(run).get(change.studentId) === change.type;
    return repairs.some(givesType) ? null : "no repair gives her that type";
  });
}

/** A later round's seats must be those that its origins leave free. */
export function checkOrigins({ markets }: Snapshot, origins: RoundOrigins): string[] {
  const stated = new Map(
    markets.flatMap(({ grade, schools }) => schools.map((each) => [placeKey({ grade, schoolId: each.id }), each])),
  );
  const text = (school?: SnapshotSchool): string =>
    JSON.stringify([school?.seats, school?.quotas, school?.reserves?.map(({ group, seats }) => [group, seats])]);
  return origins
    .filter(
      (origin) => text(stated.get(placeKey(origin))) !== text(asSnapshotSchool(origin.schoolId, freeSeats(origin))),
    )
    .map(
      ({ grade, schoolId }) =>
        `School ${schoolId}, grade ${grade}: the round's seats are not those that the year had free.`,
    );
}

/**
 * Replays a whole year from an empty book. The entries of `round` must be its published run, and the book must have
 * stood at its freeze as `origins` say.
 * @param runs The published run and the repairs since; none before publishing.
 */
export function checkYearChanges(
  round: number,
  [published, ...repairs]: Run[],
  origins: RoundOrigins,
  changes: SeatChange[],
): string[] {
  const ledger = new Ledger();
  const unmet = new Map(origins.map((origin) => [placeKey(origin), origin]));
  const owed = new Map(
    published?.placements.flatMap((each) => (each.schoolId ? [[each.studentId, placeKey(each)]] : [])),
  );
  const types = published && typesOf(published);
  const schools = new Map(
    published?.snapshot.markets.flatMap(({ grade, schools }) =>
      schools.map((each) => [placeKey({ grade, schoolId: each.id }), each]),
    ),
  );

  const faults = replay(ledger, changes, (change) => {
    if (change.round !== round) return null;
    const { kind, source, studentId = "" } = change;
    if (kind === "opened") {
      const { seats, quotas = [] } = schools.get(placeKey(change)) ?? {};
      const asRun = seats === change.seats && String(quotas) === String(change.quotas ?? []);
      return asRun ? null : "the published run has other seats there";
    }
    const origin = kind === "set_aside" && unmet.get(placeKey(change));
    if (origin) {
      unmet.delete(placeKey(change));
      const room = ledger.room(change);
      const taken = [...(room?.taken.values() ?? [])];
      const quotasAgree = [...(room?.caps ?? [])].every(([type, cap]) =>
        origin.quotas.some(
          (quota) =>
            quota[0] === type && quota[1] === cap && quota[2] >= taken.filter((each) => each.type === type).length,
        ),
      );
      const agrees = room?.seats === origin.seats && taken.length === origin.held + origin.offered && quotasAgree;
      return agrees && change.seats === freeSeats(origin).seats
        ? null
        : "the book did not stand as the round's free seats say";
    }
    if (source !== "match") return repairFault(repairs, change);
    if (owed.get(studentId) !== placeKey(change)) return "the published run does not place her there";
    owed.delete(studentId);
    return types?.get(studentId) === change.type ? null : "the published run gives her another type";
  });
  return [
    ...faults,
    ...[...owed.keys()].map(
      (id) => `Student ${id} was placed by the published run, and the year's book does not show it.`,
    ),
    ...[...unmet.values()].map(
      ({ grade, schoolId }) => `School ${schoolId}, grade ${grade}: the year's book shows no seats set aside.`,
    ),
  ];
}
