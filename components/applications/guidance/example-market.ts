import type { PublishableMechanism } from "@/lib/domain/rounds/policy";
import type { MarketDocument } from "@/lib/matching";

export const EXAMPLE_SCHOOLS = ["oak", "pine", "elm"] as const;
export const EXAMPLE_CHILDREN = ["ana", "ben", "cam"] as const;
export type ExampleSchool = (typeof EXAMPLE_SCHOOLS)[number];
export type ExampleChild = (typeof EXAMPLE_CHILDREN)[number];

/** Ana misses her first choice under every rule, since that is when people start to doubt. */
export const TRUE_ORDER: ExampleSchool[] = ["oak", "pine", "elm"];

export function exampleLists(anasList: ExampleSchool[]): Record<ExampleChild, ExampleSchool[]> {
  return { ana: anasList, ben: ["oak", "elm", "pine"], cam: ["pine", "oak", "elm"] };
}

const LOTTERY: ExampleChild[] = ["ben", "ana", "cam"];

/** Each school's line. They differ by rule, so that each example shows what is special to it. */
export const LINES: Record<PublishableMechanism, Record<ExampleSchool, ExampleChild[]>> = {
  // Ana asks Pine second, and still comes before Cam, who asked it first.
  da: { oak: LOTTERY, pine: ["ana", "ben", "cam"], elm: LOTTERY },
  // Ben and Cam are each first in line at the school that the other wants, so they trade.
  ttc: { oak: ["cam", "ben", "ana"], pine: ["ben", "ana", "cam"], elm: LOTTERY },
  serial: { oak: LOTTERY, pine: LOTTERY, elm: LOTTERY },
};

export function exampleMarket(anasList: ExampleSchool[], mechanism: PublishableMechanism): MarketDocument {
  const lists = exampleLists(anasList);
  return {
    schools: EXAMPLE_SCHOOLS.map((id) => ({ id, capacity: 1, priority: LINES[mechanism][id] })),
    students: EXAMPLE_CHILDREN.map((id) => ({ id, ranking: lists[id], lottery: LOTTERY.indexOf(id) + 1 })),
  };
}
