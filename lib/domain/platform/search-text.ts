import { distance } from "fastest-levenshtein";
import { plain } from "./match-keys";

/** A short word gets no slack, or it would match nearly anything. */
const slipsAllowed = ({ length }: string): number => (length < 4 ? 0 : length < 7 ? 1 : 2);

const swapsOf = (word: string): string[] =>
  Array.from(word.slice(1), (letter, place) => word.slice(0, place) + letter + word[place] + word.slice(place + 2));

function resembles(typed: string, word: string): boolean {
  const slips = /\d/.test(typed) ? 0 : slipsAllowed(typed);
  // She may have typed only its beginning.
  const near = (other: string): boolean => distance(typed, other) <= slips || swapsOf(typed).includes(other);
  return slips > 0 && (near(word) || near(word.slice(0, typed.length)));
}

/** The items whose text holds every word of a search, whatever the accents and capitals; if none does, those that nearly do. */
export function searchText<Item>(items: Item[], search: string, textOf: (item: Item) => string): Item[] {
  const typed = plain(search).split(/\s+/).filter(Boolean).slice(0, 10);
  if (typed.length === 0) return items;
  const texts = items.map((item) => plain(textOf(item)));
  const exact = items.filter((_, place) => typed.every((word) => texts[place]!.includes(word)));
  if (exact.length > 0) return exact;
  return items.filter((_, place) => {
    const words = texts[place]!.split(/[^\p{L}\p{N}]+/u);
    return typed.every(
      (word) => texts[place]!.includes(word) || (word.length <= 40 && words.some((other) => resembles(word, other))),
    );
  });
}
