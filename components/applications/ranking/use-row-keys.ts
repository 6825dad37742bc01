import { useState } from "react";

const FAR = 20;

/**
 * React reorders by moving rows down only, so lifting one over 700 others would move all 700. A row that is lifted far
 * gets a new key instead, and is made afresh in its new place.
 */
export function useRowKeys(ranking: string[]): (id: string) => string {
  const [seen, setSeen] = useState({ ranking, lifts: new Map<string, number>() });
  if (seen.ranking !== ranking) {
    const first = ranking.findIndex((id, index) => id !== seen.ranking[index]);
    const id = ranking[first];
    const lifted = id !== undefined && seen.ranking.indexOf(id) > first + FAR;
    setSeen({ ranking, lifts: lifted ? new Map(seen.lifts).set(id, (seen.lifts.get(id) ?? 0) + 1) : seen.lifts });
  }
  return (id) => `${seen.lifts.get(id) ?? 0} ${id}`;
}
