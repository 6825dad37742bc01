import {
  type Block,
  type District,
  isBelowBaseTier,
  mayAttend,
  positionIn,
  type Replayed,
  standing,
  type Student,
} from "./model";
import { Seating } from "./seating";

/** Students by base tier, then lottery. All before `front` have left. */
interface Line {
  students: Student[];
  front: number;
}

/** Gives the first student of one list who has not left. */
type Head = () => Student | undefined;

function headOfOwnList(standings: Float64Array, byLottery: Student[], gone: boolean[]): Head {
  let place = 0;
  return () => {
    while (place < standings.length && gone[positionIn(standings[place]!)]) place++;
    return place < standings.length ? byLottery[positionIn(standings[place]!)] : undefined;
  };
}

function headOfLine(line: Line, block: Block, gone: boolean[]): Head {
  const { students } = line;
  let place = 0;
  return () => {
    while (line.front < students.length && gone[students[line.front]!.position]) line.front++;
    for (place = Math.max(place, line.front); place < students.length; place++) {
      const student = students[place]!;
      // The line overstates anyone whose tier here is worse than her base tier. The block's own list has her.
      if (!gone[student.position] && !isBelowBaseTier(student, block.school) && mayAttend(student, block.school))
        return student;
    }
    return undefined;
  };
}

/** For each block, the standings of those who have a tier, a group or a place on the list at its school. */
function ownLists({ schools, byLottery }: District): Map<Block, number[]> {
  const blocks = [...schools.values()].flatMap((school) => school.blocks);
  const lists = new Map(blocks.map((block): [Block, number[]] => [block, []]));
  function add(block: Block, student: Student): void {
    if (mayAttend(student, block.school)) lists.get(block)!.push(standing(block, student));
  }

  for (const block of blocks) {
    for (const student of [...(block.school.listed?.keys() ?? []), ...block.localMembers]) add(block, student);
  }
  for (const student of byLottery) {
    for (const school of student.tierSchools) for (const block of school.blocks) add(block, student);
  }
  return lists;
}

/**
 * Finds each block's top remaining student. Sorting everyone for every school would take too long, so she is looked for
 * at the head of three lists: those with a tier or group at this school, the reserve's group, and everyone.
 */
function topStudents(district: District, gone: boolean[]): (block: Block) => Student {
  const { byLottery } = district;
  const everyone = byLottery.toSorted((a, b) => a.baseTier - b.baseTier);
  const everyoneLine: Line = { students: everyone, front: 0 };
  const groupLines = new Map<string | undefined, Line>();
  for (const student of everyone) {
    for (const group of student.groups) {
      if (!groupLines.has(group)) groupLines.set(group, { students: [], front: 0 });
      groupLines.get(group)!.students.push(student);
    }
  }

  const heads = new Map<Block, Head[]>();
  for (const [block, standings] of ownLists(district)) {
    const own = headOfOwnList(new Float64Array(standings).sort(), byLottery, gone);
    const lines = [everyoneLine, groupLines.get(block.group)].filter((line) => line !== undefined);
    heads.set(block, [own, ...lines.map((line) => headOfLine(line, block, gone))]);
  }

  return (block) => {
    let top: Student | undefined;
    for (const head of heads.get(block)!) {
      const student = head();
      if (student && (!top || standing(block, student) < standing(block, top))) top = student;
    }
    return top!;
  };
}

/** Top trading cycles: follow student → block → student until someone comes up again, and seat that cycle. */
export function replayTopTradingCycles(district: District): Replayed {
  const { students } = district;
  const seating = new Seating(students);
  // By lottery position.
  const gone = students.map(() => false);
  const topStudent = topStudents(district, gone);
  // A school that she does not fit never has room for her again, so she need not look at it twice.
  const choices = students.map(() => 0);
  const pointsTo: Replayed = students.map(() => undefined);

  function bestBlock(student: Student): Block | undefined {
    for (; choices[student.index]! < student.ranking.length; choices[student.index]!++) {
      const block = seating.firstFit(student, student.ranking[choices[student.index]!]!);
      if (block) return block;
    }
    return undefined;
  }

  const trail: Student[] = [];
  for (const first of students) {
    if (!gone[first.position]) trail.push(first);
    while (trail.length > 0) {
      const student = trail.at(-1)!;
      const block = (pointsTo[student.index] = bestBlock(student));
      if (!block) {
        gone[trail.pop()!.position] = true;
        continue;
      }
      const next = topStudent(block);
      if (!pointsTo[next.index]) {
        trail.push(next);
        continue;
      }
      for (const member of trail.splice(trail.lastIndexOf(next))) {
        seating.seat(member, pointsTo[member.index]!);
        gone[member.position] = true;
      }
    }
  }
  return seating.blockOf;
}
