import { MarketError, readMarket, whatIf } from "@/lib/matching";
import { drawPositions } from "../lottery/lottery";
import { toMarketDocument } from "../lottery/market-document";
import type { Snapshot } from "../lottery/snapshot-types";
import { InputError } from "../platform/input-error";

/** The school that a child would have got with another list, or null. */
export type WhatIf = (studentId: string, ranking: string[]) => string | null;

/** Loads one grade once. Each call of the result runs the round's real match with that one list changed. */
export function prepareWhatIf({ markets, policy }: Snapshot, grade: string, seed: string): WhatIf {
  const source = markets.find((market) => market.grade === grade);
  if (!source) throw new InputError(`This round has no grade ${grade}.`);
  const market = readMarket(toMarketDocument(source, policy, drawPositions(source.students, seed)));
  const guarantees = new Map(source.students.flatMap(({ id, guaranteed }) => (guaranteed ? [[id, guaranteed]] : [])));

  return (studentId, ranking) => {
    const leftOut = guarantees.get(studentId)?.filter((schoolId) => !ranking.includes(schoolId)) ?? [];
    try {
      return whatIf(market, policy.mechanism, studentId, [...ranking, ...leftOut]);
    } catch (error) {
      throw error instanceof MarketError ? new InputError(error.message) : error;
    }
  };
}
