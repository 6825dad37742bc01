/** Bounds the memory where few lists repeat. The common ones come up early. */
const MOST_REMEMBERED = 50_000;

function hashOf(list: number[]): number {
  let hash = 0;
  for (const item of list) hash = Math.imul(hash ^ (hash >>> 15) ^ item, 0x2c1b3c6d);
  return hash;
}

function areEqual(a: number[], b: number[]): boolean {
  for (let place = 0; place < a.length; place++) if (a[place] !== b[place]) return false;
  return a.length === b.length;
}

/** Gives equal lists of integers the very same result, which callers must therefore not change. */
export function rememberByList<Result>(work: (list: number[]) => Result): (list: number[]) => Result {
  const known = new Map<number, { list: number[]; result: Result }>();
  return (list) => {
    const hash = hashOf(list);
    const earlier = known.get(hash);
    if (earlier && areEqual(earlier.list, list)) return earlier.result;
    const result = work(list);
    if (known.size < MOST_REMEMBERED) known.set(hash, { list: list.slice(), result });
    return result;
  };
}
