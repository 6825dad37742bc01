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

function namedTiers({ tiers }: StudentDocument): [schoolIds: string[], tiers: number[]] {
  if (!Array.isArray(tiers)) {
    const ids = Object.keys(tiers ?? {});
    return [ids, ids.map((id) => tiers![id]!)];
  }
  const named: [string[], number[]] = [[], []];
  for (const { tier, schools } of tiers) {
    for (const id of schools) {
      named[0].push(id);
      named[1].push(tier);
    }
  }
  return named;
}

function describeStudent(
  source: StudentDocument,
  index: number,
  schools: Map<string, School>,
  restricted: boolean,
): Student {
  const schoolById = (id: string): School => schools.get(id)!;
  const [tierSchoolIds, tiers] = namedTiers(source);
  const ranking = source.ranking.map(schoolById);
  const student: Student = {
    id: source.id,
    index,
    ranking: restricted ? ranking.filter((school) => mayAttend(source, school)) : ranking,
    type: source.type,
    position: 0,
    tierSchools: tierSchoolIds.map(schoolById),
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

export function describeDistrict(market: MarketDocument): District {
  const schools = new Map(market.schools.map((school) => [school.id, describeSchool(school, market.fillOrder)]));
  const sets = new Map<string[], Set<string>>();
  for (const { id, eligible } of market.schools) {
    if (!eligible) continue;
    if (!sets.has(eligible)) sets.set(eligible, new Set(eligible));
    schools.get(id)!.eligible = sets.get(eligible);
  }
  const students = market.students.map((student, index) => describeStudent(student, index, schools, sets.size > 0));
  const numbers = market.students.map(({ lottery }) => lottery ?? 0);
  const byLottery = [...students.keys()].sort((a, b) => numbers[a]! - numbers[b]!).map((index) => students[index]!);
  byLottery.forEach((student, position) => (student.position = position));
  const studentsById = new Map<string, Student>();
  for (const student of students) studentsById.set(student.id, student);

  for (const { id, priority } of market.schools) {
    if (!priority) continue;
    schools.get(id)!.listed = new Map(priority.map((each, rank) => [studentsById.get(each)!, rank]));
  }
  return { schools, students, byLottery, studentsById };
}
