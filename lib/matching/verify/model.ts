export interface Student {
  id: string;
  /** Her place in the file, from 0. */
  index: number;
  ranking: School[];
  type: string | undefined;
  /** Her place in the lottery, from 0. */
  position: number;
  /** Her tier at `tierSchools[k]` is `tiers[k]`, and `baseTier` anywhere else. */
  tierSchools: School[];
  tiers: number[];
  baseTier: number;
  /** The reserve groups that she is in at every school. */
  groups: string[];
  /** Where the result under test puts her: null for nowhere, undefined if it does not say. */
  placed: School | null | undefined;
}

export interface School {
  id: string;
  capacity: number;
  quotas: Map<string, Quota>;
  /** Its open seats and each reserve, in the order in which they fill. */
  blocks: Block[];
  /** Each student's place on the school's own `priority` list, from 0. */
  listed?: Map<Student, number>;
  /** The ids of the only students whom it may take. */
  eligible?: Set<string>;
  /** Those whom the result under test puts here. */
  admitted: Student[];
}

export interface Quota {
  type: string;
  cap: number;
  admitted: Student[];
}

/** Seats that share one order: a school's open seats (no group), or one reserve. */
export interface Block {
  school: School;
  seats: number;
  group: string | undefined;
  /** Those who are in the group at this school in particular. */
  localMembers: Set<Student>;
}

export interface District {
  schools: Map<string, School>;
  students: Student[];
  byLottery: Student[];
  studentWithId: (id: string) => Student | undefined;
}

/** The block in which a replay seats each student, by her index. */
export type Replayed = (Block | undefined)[];

/** More than any count of students, and than any tier. */
const MANY = 2 ** 24;

/** Everyone on a school's own list comes before every tier. */
function levelOf(student: Student, school: School): number {
  const named = student.tierSchools.indexOf(school);
  return school.listed?.get(student) ?? MANY + (named < 0 ? student.baseTier : student.tiers[named]!);
}

/** The quota that caps her type at a school, if one does. */
export const quotaAt = ({ type }: Student, { quotas }: School): Quota | undefined =>
  type === undefined ? undefined : quotas.get(type);

export const mayAttend = ({ id }: Pick<Student, "id">, { eligible }: School): boolean => eligible?.has(id) ?? true;

export const isBelowBaseTier = (student: Student, school: School): boolean =>
  levelOf(student, school) > MANY + student.baseTier;

/**
 * Where a student stands in a block's order, as one number; the lower stands first.
 * A reserve's group comes first, then the school's own list, then tiers, and the lottery breaks ties.
 */
export function standing(block: Block, student: Student): number {
  const outsideGroup =
    block.group !== undefined && !student.groups.includes(block.group) && !block.localMembers.has(student);
  return ((outsideGroup ? 2 * MANY : 0) + levelOf(student, block.school)) * MANY + student.position;
}

export const positionIn = (standing: number): number => standing % MANY;

export function inOrderOf(block: Block, students: Student[], standingOf = standing): Student[] {
  const standings = students.map((student) => standingOf(block, student));
  return [...students.keys()].sort((a, b) => standings[a]! - standings[b]!).map((index) => students[index]!);
}

/** The schools that she ranked above the one she was given. */
export function preferredSchools({ ranking, placed }: Student): School[] {
  return placed ? ranking.slice(0, ranking.indexOf(placed)) : ranking;
}
