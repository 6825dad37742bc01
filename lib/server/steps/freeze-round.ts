import "server-only";
import { and, eq, inArray, isNull, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { applications } from "@/db/schema";
import type { Snapshot } from "@/lib/domain/lottery/snapshot-types";
import { InputError } from "@/lib/domain/platform/input-error";
import type { Actor } from "../access/actor";
import { listThatCounts, liveIn } from "../applications/conditions";
import { fixRosterFindings, refreshRoster } from "../applications/roster";
import { storeSnapshot } from "../lottery/store-snapshot";
import type { Round } from "../rounds/round";
import { SeatBook } from "../seats/seat-book";
import { readRoundInputs, setAside } from "../seats/shares";
import { lockYear } from "../years/year";
import { makeMove, type Report } from "./make-move";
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
    `Children who applied online and have no type yet: ${children}. No quota would hold them. State their types, or let “no type” count as a type under Seats, Change the rules.`,
  );
}

export function freezeRound(actor: Actor, roundId: number, report?: Report): Promise<boolean> {
  return makeMove(actor, roundId, "freeze", async (tx, round) => {
    const year = await lockYear(tx, round.yearId, "exclusive");
    await requireRulesOfYear(tx, round, "frozen");
    await report?.("Computing every child’s tiers", 10);
    await refreshRoster(tx, round);
    await fixRosterFindings(tx, round.id);
    const inputs = await readRoundInputs(tx, round);
    if (inputs.applicants.length === 0)
      throw new InputError("Nobody has applied. Import applications or reopen the round.");
    if (!year.untypedFits) await requireTypes(tx, round, inputs.snapshot);
    await SeatBook.change(tx, actor, year.id, (book) => setAside(book, round, inputs.snapshot, inputs.origins));
    await report?.("Storing the snapshot", 40);
    const { hash } = await storeSnapshot(tx, round, inputs, null);
    return { action: "round.frozen", details: { hash, children: inputs.applicants.length } };
  });
}
