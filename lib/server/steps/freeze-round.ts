import "server-only";
import { and, eq, inArray, isNull, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { applications } from "@/db/schema";
import { beaconTime } from "@/lib/domain/lottery/beacon";
import { shortfallLine, shortfallsOf } from "@/lib/domain/lottery/guarantees";
import type { Snapshot } from "@/lib/domain/lottery/snapshot-types";
import { InputError } from "@/lib/domain/platform/input-error";
import { asksType } from "@/lib/domain/rounds/questions";
import { BEACON_MINUTES, type FreezeOptions } from "@/lib/domain/rounds/round-forms";
import { nameBeacon } from "@/lib/server/lottery/named-beacon";
import { hasPassed } from "@/lib/server/platform/clock";
import type { Actor } from "../access/actor";
import { listThatCounts, liveIn } from "../applications/conditions";
import { fixRosterFindings, refreshRoster } from "../applications/roster";
import { storeSnapshot } from "../lottery/store-snapshot";
import type { Round } from "../rounds/round";
import { SeatBook } from "../seats/seat-book";
import { readRoundInputs, setAside } from "../seats/shares";
import { lockYear } from "../years/year";
import { makeMove, type Report } from "./make-move";
import { queueRoundJob } from "./round-job";
import { requireRulesOfYear } from "./rules-of-year";

/** No quota holds a child without a type, so one whom nobody asked would stand ahead of all who answered. */
async function requireTypes(tx: Transaction, round: Round, { markets }: Snapshot): Promise<void> {
  const capped = markets.filter(({ schools }) => schools.some(({ quotas }) => quotas)).map(({ grade }) => grade);
  const unasked = and(
    eq(applications.source, "family"),
    isNull(applications.type),
    sql`${listThatCounts(round)} <> '{}'`,
  );
  const children = await tx.$count(applications, and(liveIn(round.id), inArray(applications.grade, capped), unasked));
  if (children === 0) return;
  throw new InputError(
    `Children who applied online and have no type yet: ${children}. No quota would hold them. ${asksType(round.policy) ? "Decide their answers under Queues, or state their types." : "State their types, or let “no type” count as a type under Seats, Change the rules."}`,
  );
}

export class UncoveredGuarantees extends InputError {
  constructor(readonly lines: string[]) {
    super(
      "Some schools may not have room for every child who has their guarantee. Add seats, or accept the list below and freeze again.",
    );
  }
}

/** An admin accepts each line as it reads, so a shortfall that has grown since stops the freeze again. */
function requireGuarantees(snapshot: Snapshot, accepted: string[]): void {
  const lines = shortfallsOf(snapshot).map(shortfallLine);
  if (lines.every((line) => accepted.includes(line))) return;
  throw new UncoveredGuarantees(lines);
}

export function freezeRound(
  actor: Actor,
  roundId: number,
  report?: Report,
  { beaconMinutes = BEACON_MINUTES, shortfall = [] }: FreezeOptions = {},
): Promise<boolean> {
  return makeMove(actor, roundId, "freeze", async (tx, round) => {
    const year = await lockYear(tx, round.yearId, "exclusive");
    await requireRulesOfYear(tx, round, "frozen");
    await report?.("Computing every child’s tiers", 10);
    await refreshRoster(tx, round);
    await fixRosterFindings(tx, round.id);
    const beacon = round.byBeacon ? await nameBeacon(tx, round.id, beaconMinutes) : null;
    const inputs = await readRoundInputs(tx, round);
    if (inputs.applicants.length === 0)
      throw new InputError("Nobody has applied. Import applications or reopen the round.");
    if (!year.untypedFits || asksType(round.policy)) await requireTypes(tx, round, inputs.snapshot);
    requireGuarantees(inputs.snapshot, shortfall);
    await SeatBook.change(tx, actor, year.id, (book) => setAside(book, round, inputs.snapshot, inputs.origins));
    await report?.("Storing the snapshot", 40);
    const { hash } = await storeSnapshot(tx, round, inputs, null);
    if (beacon && (await hasPassed(tx, beaconTime(beacon))))
      throw new InputError("The freeze took longer than the wait for the beacon. Freeze again with a longer wait.");
    if (beacon) await queueRoundJob(tx, actor, { roundId, kind: "draw", runAt: beaconTime(beacon) });
    const uncovered = shortfallsOf(inputs.snapshot).map(shortfallLine).join(" ") || undefined;
    return {
      action: "round.frozen",
      details: { hash, children: inputs.applicants.length, beaconRound: beacon?.round, uncovered },
    };
  });
}
