import { isRestricted } from "@/lib/domain/applications/eligibility";
import { hasPrivateCodes } from "@/lib/domain/rounds/policy";
import type { YearBook } from "@/lib/domain/seats/check-seats";
import { isSeatChange, type YearChange } from "@/lib/domain/seats/list-changes";
import { FORMAT_1_KINDS, type SeatChange } from "@/lib/domain/seats/seat-ledger";
import type { BundleRun } from "./bundle";

/**
 * The changes since publishing, where format 1 can say all of it: the round has its year to itself, and no child outside its
 * frozen lottery has a type or a ticket. Programs written for that format find them where they look.
 */
export function formatOneChanges({ round: roundId, changes: all }: YearBook, runs: BundleRun[]): SeatChange[] | null {
  const changes = all.filter(isSeatChange);
  const students = runs.at(-1)!.snapshot.markets.flatMap((market) => market.students);
  const since = changes.filter(({ kind, source }) => kind !== "opened" && !(kind === "held" && source === "match"));
  const typesOf = runs.map(
    ({ snapshot }) => new Map(snapshot.markets.flatMap((market) => market.students.map(({ id, type }) => [id, type]))),
  );
  const fromRuns = ({ kind, source, studentId = "", type }: SeatChange): boolean =>
    (kind !== "retyped" && !source) ||
    typesOf.some((types) => types.get(studentId) === type && (kind !== "retyped" || types.has(studentId)));
  const fits =
    changes.every(({ round }) => round === roundId) &&
    since.every((change) => FORMAT_1_KINDS.includes(change.kind) && fromRuns(change));
  if (!fits || students.some(({ lost }) => lost)) return null;
  return since.map((change) => ({
    ...change,
    round: undefined,
    type: change.kind === "retyped" ? change.type : undefined,
  }));
}

/** Whether format 1 loses nothing: the round was run as the first release ran it, and no list has moved since. */
export function needsNoMore({ changes }: YearBook, [frozen]: BundleRun[]): boolean {
  const isNew = (change: YearChange): boolean =>
    !isSeatChange(change) && change.kind !== "carried" && !(change.kind === "joined" && change.cause === "carried");
  return (
    !frozen!.snapshot.markets.some(({ schools }) => schools.some(isRestricted)) &&
    !frozen!.snapshot.beacon &&
    !hasPrivateCodes(frozen!.snapshot.policy) &&
    !changes.some(isNew)
  );
}
