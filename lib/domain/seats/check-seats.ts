import type { Snapshot } from "../lottery/snapshot-types";
import type { SnapshotSchool } from "../schools/seat-rules";
import { ListCheck } from "./check-lists";
import { asSnapshotSchool, type FreeSeatOrigin, freeSeats } from "./free-seats";
import { isSeatChange, type Listed, type YearChange } from "./list-changes";
import { offersDue } from "./missed-offers";
import { type Run, waitKey } from "./run-waits";
import { Ledger, type LiveSeat, type SeatChange } from "./seat-ledger";
import { type Place, placeKey } from "./seats";

/** For each school's grade whose seats a later round took from the year's book. */
export type RoundOrigins = (Place & FreeSeatOrigin)[];

function replay<Change extends YearChange>(
  ledger: Ledger,
  changes: Change[],
  more: (change: Change, index: number) => string | null,
): string[] {
  return changes.flatMap((change, index) => {
    const ownFault = more(change, index);
    const fault = (isSeatChange(change) ? ledger.apply(change) : null) ?? ownFault;
    if (!fault) return [];
    const { studentId, schoolId } = change as Partial<Listed>;
    const who = [studentId && `student ${studentId}`, schoolId && `school ${schoolId}`].filter(Boolean).join(", ");
    return `Change ${index + 1} (${change.kind}${who && `: ${who}`}): ${fault}.`;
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

/** A year's whole book from empty, in which the bundle's round has the id `round`. */
export interface YearBook {
  name: string;
  round: number;
  /** Where a later round's seats came from. */
  freeSeats: RoundOrigins;
  changes: YearChange[];
  /** Whether each seat is offered as it comes free, and not in batches. */
  automatic: boolean;
  /** Who holds or is offered what now, which the changes must lead to. */
  seats: LiveSeat[];
}

function unexplainedSeats(stated: LiveSeat[], replayed: LiveSeat[]): string[] {
  const words = ({ studentId, grade, schoolId, status }: LiveSeat): string =>
    `Student ${studentId} ${status === "held" ? "holds" : "is offered"} a seat at school ${schoolId}, grade ${grade}`;
  const [now, due] = [new Set(stated.map(words)), new Set(replayed.map(words))];
  return [
    ...[...now].filter((seat) => !due.has(seat)).map((seat) => `${seat}, and no change in the book gave it to her.`),
    ...[...due]
      .filter((seat) => !now.has(seat))
      .map((seat) => `${seat} by the book's changes, and its list of seats leaves that out.`),
  ];
}

/**
 * Replays a whole year from an empty book. The entries of its round must be the published run, the book must have stood at
 * the freeze as `freeSeats` say, and every offer must have gone to the first child waiting who fits.
 * @param runs The published run and the repairs since; none before publishing.
 */
export function checkYear(
  { round, freeSeats: origins, changes, automatic, seats: live }: YearBook,
  [published, ...repairs]: (Run & { snapshotHash: string })[],
): string[] {
  const ledger = new Ledger();
  const lists = new ListCheck(round, published, ledger, !changes.some(({ kind }) => kind === "carried"));
  let madeGood = new Set<string>();
  const reserveOf = new Map(published?.placements.map(({ studentId, reserve }) => [studentId, reserve ?? undefined]));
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

  function repairedFault(hash: string, index: number): string | null {
    const run = repairs.find(({ snapshotHash }) => snapshotHash === hash);
    if (!published || !run) return `the repair with the fingerprint ${hash} is not among the bundle's runs`;
    lists.standBy(run);
    madeGood = new Set(offersDue(round, published, run, changes.slice(0, index)).map(waitKey));
    return null;
  }

  function roundFault(change: YearChange, index: number): string | null {
    if (change.kind === "repaired") return change.round === round ? repairedFault(change.hash, index) : null;
    if (!isSeatChange(change) || change.round !== round) return null;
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
    if (source !== "match") return madeGood.has(waitKey(change)) ? null : repairFault(repairs, change);
    if (owed.get(studentId) !== placeKey(change)) return "the published run does not place her there";
    owed.delete(studentId);
    if (kind !== "passed" && reserveOf.get(studentId) !== change.reserve)
      return "the published run gives her another kind of seat";
    return types?.get(studentId) === change.type ? null : "the published run gives her another type";
  }

  const faults = replay(ledger, changes, (change, index) => {
    const listFault = lists.faultOf(change);
    return roundFault(change, index) ?? listFault;
  });
  return [
    ...faults,
    ...unexplainedSeats(live, ledger.liveSeats()),
    ...lists.faultsAtEnd(automatic),
    ...[...owed.keys()].map(
      (id) => `Student ${id} was placed by the published run, and the year's book does not show it.`,
    ),
    ...[...unmet.values()].map(
      ({ grade, schoolId }) => `School ${schoolId}, grade ${grade}: the year's book shows no seats set aside.`,
    ),
  ];
}
