import "server-only";
import { isDeepStrictEqual } from "node:util";
import { and, eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { schoolGrades } from "@/db/schema";
import { InputError } from "@/lib/domain/platform/input-error";
import type { Policy } from "@/lib/domain/rounds/policy";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { roundsOfYear, type Round } from "../rounds/round";

const seatRules = ({ quotaBand, reserves, fillOrder }: Policy): unknown => [
  quotaBand,
  reserves,
  reserves.length > 0 && fillOrder,
];

/**
 * A school's grade has one set of quotas or reserves for the year, so rounds that share it must state the same.
 * @param since How far the other round must have got to count.
 */
export async function requireRulesOfYear(tx: Transaction, round: Round, since: "open" | "frozen"): Promise<void> {
  for (const other of await roundsOfYear(round.yearId, tx)) {
    if (
      other.id === round.id ||
      !hasReached(other.state, since) ||
      isDeepStrictEqual(seatRules(other.policy), seatRules(round.policy))
    )
      continue;
    const shared = sql`(grade, school_id) in (select grade, school_id from school_grades where round_id = ${other.id})`;
    if (await tx.$count(schoolGrades, and(eq(schoolGrades.roundId, round.id), shared)))
      throw new InputError(
        `“${other.name}” has some of the same schools and grades, with other quotas or reserves. They hold for the whole school year, so give this round’s policy the same.`,
      );
  }
}
