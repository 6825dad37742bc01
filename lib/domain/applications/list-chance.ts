// This file runs in the browser too, as a family changes its list.

const FIRST_CODE = 48;
const STEPS = 40;
const NEARBY = 12;
const MOST_SUGGESTED = 3;
const SAFE_ENOUGH = 0.9;
const WORTH_ADDING = 0.05;

/** A letter for each simulated lottery, which keeps 700 schools small on the wire. */
export const packReach = (shares: number[]): string =>
  String.fromCharCode(...shares.map((share) => FIRST_CODE + Math.round(share * STEPS)));
const unpack = (packed: string): number[] =>
  Array.from(packed, (letter) => (letter.charCodeAt(0) - FIRST_CODE) / STEPS);

/** One lottery number counts at every school, so a list gives a seat whenever its easiest school would. Order plays no part. */
export function listChance(reach: number[][]): number {
  const [first] = reach;
  if (!first) return 0;
  return (
    first.reduce((sum, _, run) => sum + reach.reduce((most, shares) => Math.max(most, shares[run]!), 0), 0) /
    first.length
  );
}

export interface ListOutlook<Choice> {
  /** From 0, for fewer than one in ten, to 10, for more than nine. */
  inTen: number;
  /** Some listed schools have no data, so the chance may be higher. */
  partial: boolean;
  /** To add at the end, nearest first. */
  suggestions: { choice: Choice; inTen: number }[];
}

/** Null where no listed school has data. `choices` come nearest first. */
export function listOutlook<Choice extends { id: string; reach?: string }>(
  ranking: string[],
  choices: Choice[],
): ListOutlook<Choice> | null {
  const ranked = new Set(ranking);
  const known = choices.filter(({ reach }) => reach);
  const listed = known.filter(({ id }) => ranked.has(id)).map(({ reach }) => unpack(reach!));
  if (listed.length === 0) return null;
  const chance = listChance(listed);
  const helpful = (chance >= SAFE_ENOUGH ? [] : known.filter(({ id }) => !ranked.has(id)))
    .slice(0, NEARBY)
    .map((choice) => ({ choice, inTen: Math.round(10 * listChance([...listed, unpack(choice.reach!)])) }))
    .filter(({ inTen }) => inTen > Math.round(10 * chance) && inTen / 10 >= chance + WORTH_ADDING);
  const best = [...helpful].sort((a, b) => b.inTen - a.inTen).slice(0, MOST_SUGGESTED);
  return {
    inTen: Math.round(10 * chance),
    partial: listed.length < ranked.size,
    suggestions: helpful.filter((each) => best.includes(each)),
  };
}
