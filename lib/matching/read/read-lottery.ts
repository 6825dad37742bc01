import { lotteryFrom } from "../lottery";
import type { Market } from "../market";
import { placeOf, quote, refuseValue, type Fields } from "./fields";

function firstAtLeast(sorted: Float64Array, number: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < number) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Each one's place from 0: how many numbers are below it. */
export function placesInLottery(numbers: Float64Array): Int32Array {
  const below = new Int32Array(numbers.length);
  const sorted = numbers.slice().sort();
  // Most lotteries are numbered 1, 2, 3…, and need no search.
  const counted = sorted.every((number, place) => number === place + 1);
  for (let index = 0; index < numbers.length; index++) {
    below[index] = counted ? numbers[index]! - 1 : firstAtLeast(sorted, numbers[index]!);
  }
  return below;
}

/** Turns lottery numbers into positions. Where one is missing or tied, it says so and keeps the file's order. */
export function readLottery(students: Fields[]): Pick<Market, "lottery" | "lotteryFault"> {
  const place = (student: number): string => placeOf("students", student, students[student]!.id, "lottery");
  const unusable = (student: number, problem: string): ReturnType<typeof readLottery> => ({
    lottery: lotteryFrom(Int32Array.from(students.keys())),
    lotteryFault: `${place(student)}: ${problem}`,
  });

  const numbers = new Float64Array(students.length);
  for (let student = 0; student < students.length; student++) {
    const { lottery } = students[student]!;
    if (lottery != null && !Number.isFinite(lottery)) refuseValue(place(student), lottery, "a number");
    numbers[student] = (lottery as number | undefined) ?? NaN;
  }
  const missing = numbers.findIndex(Number.isNaN);
  if (missing >= 0) return unusable(missing, "is missing.");

  const lottery = lotteryFrom(placesInLottery(numbers));
  for (let student = 0; student < students.length; student++) {
    const holder = lottery.student[lottery.position[student]!]!;
    if (holder !== student) {
      return unusable(holder, `${numbers[holder]} is also the number of ${quote(students[student]!.id)}.`);
    }
  }
  return { lottery, lotteryFault: null };
}
