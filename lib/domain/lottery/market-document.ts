import type { MarketDocument } from "@/lib/matching";
import type { Policy } from "../rounds/policy";
import type { DrawnTicket } from "./lottery";
import type { SnapshotMarket } from "./snapshot-types";

/** One grade of a snapshot with its lottery, as the engine and the verifier read it. */
export function toMarketDocument(
  market: SnapshotMarket,
  policy: Policy,
  draws: Pick<DrawnTicket, "position">[],
): MarketDocument {
  return {
    fillOrder: policy.fillOrder,
    schools: market.schools.map(({ id, seats, quotas, reserves }) => ({
      id,
      capacity: seats,
      quotas: quotas && Object.fromEntries(quotas),
      reserves,
    })),
    students: market.students.map(({ id, ranking, type, tiers, baseTier, groups }, index) => ({
      id,
      ranking,
      type,
      tiers,
      baseTier,
      groups,
      lottery: draws[index]!.position,
    })),
  };
}
