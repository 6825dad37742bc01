import { withLotteryPerSchool } from "../lottery";
import { isEligible, type Market } from "../market";
import { MarketError } from "../market-error";
import { SparseTableBuilder } from "../sparse-table";
import { type Fields, fieldsAt, indexIds, listAt, textAt } from "./fields";
import { readLottery } from "./read-lottery";
import { readEligible, readPriorityLists, readSeating } from "./read-schools";
import { readBaseTiers, readGroups, readRankings, readTiers, readTypes, withoutIneligible } from "./read-students";

/** Checks a parsed market file and numbers everything in it. Throws a MarketError at the first fault. */
export function readMarket(document: unknown): Market {
  const fields = fieldsAt("The market", document);
  const schools = listAt("schools", fields.schools) as Fields[];
  const students = listAt("students", fields.students) as Fields[];
  const { ids: schoolIds, index: schoolIndex } = indexIds("schools", schools);
  const { ids: studentIds, index: studentIndex } = indexIds("students", students);
  const seating = readSeating(schools, fields.fillOrder);

  const tiers = new SparseTableBuilder();
  const listed = readPriorityLists(schools, studentIndex, tiers);
  const tierRow = readTiers(students, schoolIndex, listed, tiers);

  const eligible = readEligible(schools, studentIndex);
  const market: Market = {
    schoolIds,
    schoolIndex,
    studentIds,
    studentIndex,
    typeNames: [...seating.types.keys()],
    groupNames: [...seating.groups.keys()],
    pools: seating.pools,
    quotas: seating.quotas,
    eligible,
    rankings: withoutIneligible(readRankings(students, schoolIndex), eligible),
    type: readTypes(students, seating.types),
    baseTier: readBaseTiers(students),
    tiers: tiers.build(students.length, schools.length),
    tierRow,
    ...readGroups(students, schoolIndex, seating),
    ...readLottery(students),
    schoolLotteries: null,
  };

  const listsAll = (list: Set<number> | undefined, school: number): boolean =>
    list !== undefined && studentIds.every((_, student) => list.has(student) || !isEligible(market, student, school));
  if (market.lotteryFault && !listed.every(listsAll)) {
    throw new MarketError(
      `${market.lotteryFault} Each student needs a number of her own, unless every school's priority lists them all.`,
    );
  }
  if (fields.lotteryPerSchool == null) return market;
  return withLotteryPerSchool(market, textAt("lotteryPerSchool", fields.lotteryPerSchool));
}
