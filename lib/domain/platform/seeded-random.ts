import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import { sha256 } from "./sha256";

/** Gives a number from 0 up to, but not including, 1. */
export type Random = () => number;

/** Repeatable chance for simulations. A real lottery never uses it. */
export function seededRandom(seed: string): Random {
  const words = sha256(seed).match(/.{8}/g)!.slice(0, 4);
  const generator = xoroshiro128plusFromState(words.map((word) => parseInt(word, 16) | 0));
  return () => uniformFloat64(generator);
}

export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    [result[last], result[other]] = [result[other]!, result[last]!];
  }
  return result;
}
