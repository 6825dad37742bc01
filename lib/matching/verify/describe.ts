import type { MarketDocument, SchoolDocument, StudentDocument } from "../document";
import { type Block, type District, mayAttend, type School, type Student } from "./model";

// The verifier's own reading of a market, made straight from the file's ids.

const NO_TIER = 2 ** 23;
const NO_GROUPS: string[] = [];

function describeSchool(source: SchoolDocument, fillOrder: MarketDocument["fillOrder"]): School {
  const { id, capacity } = source;
  const school: School = {
    id,
    capacity,
    quotas: new Map(),
    blocks: [],
    listed: undefined,
    eligible: undefined,
    admitted: [],
  };
  for (const [type, cap] of Object.entries(source.quotas ?? {})) school.quotas.set(type, { type, cap, admitted: [] });

  const block = (seats: number, group?: string): Block => ({ school, seats, group, localMembers: new Set() });
  const reserved = (source.reserves ?? []).map(({ seats, group }) => block(seats, group));
  const open = block(reserved.reduce((left, { seats }) => left - seats, capacity));
  school.blocks = fillOrder === "reserved_first" ? [...reserved, open] : [open, ...reserved];
  return school;
}

type NamedTiers = Pick<Student, "tierSchools" | "tiers">;

function namedTiers(tiers: StudentDocument["tiers"], schools: Map<string, School>): NamedTiers {
  if (!Array.isArray(tiers)) {
    const ids = Object.keys(tiers ?? {});
    return { tierSchools: ids.map((id) => schools.get(id)!), tiers: ids.map((id) => tiers![id]!) };
  }
  // Lists that grow would keep spare room, for every student.
  const count = tiers.reduce((sum, entry) => sum + entry.schools.length, 0);
  const named = { tierSchools: new Array<School>(count), tiers: new Array<number>(count) };
  let place = 0;
  for (const { tier, schools: ids } of tiers) {
    for (const id of ids) {
      named.tierSchools[place] = schools.get(id)!;
      named.tiers[place++] = tier;
    }
  }
  return named;
}

function describeStudent(
  source: StudentDocument,
  index: number,
  schools: Map<string, School>,
  { tierSchools, tiers }: NamedTiers,
  restricted: boolean,
): Student {
  const ranking = source.ranking.map((id) => schools.get(id)!);
  const student: Student = {
    id: source.id,
    index,
    ranking: restricted ? ranking.filter((school) => mayAttend(source, school)) : ranking,
    type: source.type,
    position: 0,
    tierSchools,
    tiers,
    baseTier: source.baseTier ?? NO_TIER,
    groups: NO_GROUPS,
    placed: undefined,
  };

  for (const { group, schools: only } of source.groups ?? []) {
    if (!only) student.groups = [...student.groups, group];
    for (const id of only ?? []) {
      const reserve = schools.get(id)!.blocks.find((block) => block.group === group);
      reserve?.localMembers.add(student);
    }
  }
  return student;
}

function inLotteryOrder(students: Student[], market: MarketDocument): Student[] {
  const numbers = market.students.map(({ lottery }) => lottery ?? 0);
  // Numbers that run 1, 2, 3… put someone in every place, and need no sorting.
  const byNumber = students.map((): Student | null => null);
  numbers.forEach((number, index) => {
    if (byNumber[number - 1] === null) byNumber[number - 1] = students[index]!;
  });
  if (byNumber.every((student) => student !== null)) return byNumber;
  return [...students.keys()].sort((a, b) => numbers[a]! - numbers[b]!).map((index) => students[index]!);
}

export function describeDistrict(market: MarketDocument): District {
  const schools = new Map(market.schools.map((school) => [school.id, describeSchool(school, market.fillOrder)]));
  const sets = new Map<string[], Set<string>>();
  for (const { id, eligible } of market.schools) {
    if (!eligible) continue;
    if (!sets.has(eligible)) sets.set(eligible, new Set(eligible));
    schools.get(id)!.eligible = sets.get(eligible);
  }
  // Students who are given the very same list of tiers share its reading.
  const readings = new Map<StudentDocument["tiers"], NamedTiers>();
  const students = market.students.map((student, index) => {
    const tiers = readings.get(student.tiers) ?? namedTiers(student.tiers, schools);
    if (Array.isArray(student.tiers)) readings.set(student.tiers, tiers);
    return describeStudent(student, index, schools, tiers, sets.size > 0);
  });
  const byLottery = inLotteryOrder(students, market);
  byLottery.forEach((student, position) => (student.position = position));
  let byId: Map<string, Student> | undefined;
  const studentWithId = (id: string) => (byId ??= new Map(students.map((student) => [student.id, student]))).get(id);

  for (const { id, priority } of market.schools) {
    if (!priority) continue;
    schools.get(id)!.listed = new Map(priority.map((each, rank) => [studentWithId(each)!, rank]));
  }
  return { schools, students, byLottery, studentWithId };
}
