import { NONE, noneForEachStudent, type Market, type Matching, type Rankings } from "../market";
import { Vacancies } from "../vacancies";
import { pointToTopStudents } from "./top-students";

/**
 * Follows the pointers from pool to student to pool until the path meets itself, settles that cycle, and goes on from
 * what is left of the path. The order in which cycles are found does not change the result.
 */
export function topTradingCycles(market: Market, rankings: Rankings): Matching {
  const poolCount = market.pools.seats.length;
  const vacancies = new Vacancies(market);
  const seatedAt = noneForEachStudent(market);
  const via = noneForEachStudent(market);
  const gone = new Uint8Array(seatedAt.length);
  const topStudent = pointToTopStudents(market, gone);
  const pointing = rankings.start.slice();

  const path = new Int32Array(poolCount);
  const studentOnPath = new Int32Array(poolCount);
  const placeOnPath = new Int32Array(poolCount).fill(NONE);
  let length = 0;

  function bestPool(student: number): number {
    for (; pointing[student]! < rankings.start[student + 1]!; pointing[student]!++) {
      const pool = vacancies.poolFor(student, rankings.schools[pointing[student]!]!);
      if (pool !== NONE) return pool;
    }
    return NONE;
  }

  function extendPath(pool: number): void {
    placeOnPath[pool] = length;
    path[length++] = pool;
  }

  function settleCycle(from: number): void {
    for (let place = from; place < length; place++) {
      const student = studentOnPath[place]!;
      const pool = path[place + 1 < length ? place + 1 : from]!;
      vacancies.take(student, pool);
      seatedAt[student] = pool;
      via[student] = path[place]!;
      gone[student] = 1;
      placeOnPath[pool] = NONE;
    }
    length = from;
  }

  for (let first = 0; first < poolCount; first++) {
    while (vacancies.seats[first]! > 0) {
      if (length === 0) extendPath(first);
      const student = topStudent(path[length - 1]!);
      // Nobody whom it may take is left, so nobody points to it, and it is alone on the path.
      if (student === NONE) {
        placeOnPath[first] = NONE;
        length = 0;
        break;
      }
      studentOnPath[length - 1] = student;
      const wanted = bestPool(student);
      if (wanted === NONE) gone[student] = 1;
      else if (placeOnPath[wanted] === NONE) extendPath(wanted);
      else settleCycle(placeOnPath[wanted]!);
    }
  }
  return { pool: seatedAt, via };
}
