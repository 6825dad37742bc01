import { inOrderOf, preferredSchools, quotaAt, standing } from "./model";
import type { Block, District, Quota, School, Student } from "./model";
import { violation, type Violation } from "./violation";

/** The quota for her type at a school, if it is used up. */
function fullQuota(student: Student, school: School): Quota | undefined {
  const quota = quotaAt(student, school);
  return quota && quota.admitted.length >= quota.cap ? quota : undefined;
}

/** Rule 5. Nobody prefers a school that has a free seat and room in her quota. */
export function* noWastedSeat({ students }: District): Generator<Violation> {
  const fits = (student: Student, school: School): boolean =>
    school.admitted.length < school.capacity && !fullQuota(student, school);
  for (const student of students) {
    for (const school of preferredSchools(student).filter((each) => fits(student, each))) {
      yield violation(5, student, school, "she prefers it, and it has a free seat that she fits");
    }
  }
}

interface Weakest {
  id: string;
  standing: number;
}

/** The weakest student that each block and each quota admitted. Blocks take their best students in fill order. */
function weakestAdmitted({ schools }: District, standingOf: typeof standing): Map<Block | Quota, Weakest> {
  const weakest = new Map<Block | Quota, Weakest>();
  for (const school of schools.values()) {
    let unseated = school.admitted;
    for (const block of school.blocks) {
      unseated = inOrderOf(block, unseated, standingOf);
      for (const student of unseated.splice(0, block.seats)) {
        const latest = { id: student.id, standing: standingOf(block, student) };
        weakest.set(block, latest);
        const quota = quotaAt(student, school);
        if (quota) weakest.set(quota, latest);
      }
    }
  }
  return weakest;
}

function* nobodyPassedOver(district: District, standingOf: typeof standing): Generator<Violation> {
  const weakest = weakestAdmitted(district, standingOf);

  function rivalBehind(student: Student, school: School): Weakest | undefined {
    // Once her quota is full, she can only take the place of someone of her own type.
    const quota = fullQuota(student, school);
    for (const block of school.blocks) {
      const rival = weakest.get(quota ?? block);
      if (rival && standingOf(block, student) < rival.standing) return rival;
    }
    return undefined;
  }

  for (const student of district.students) {
    for (const school of preferredSchools(student)) {
      const rival = rivalBehind(student, school);
      if (rival) yield violation(6, student, school, `she prefers it, and stands before ${rival.id}, who got a seat`);
    }
  }
}

/** Rule 6, for DA. Nobody loses a school to a student who stands behind her there and whose seat she could take. */
export function noPriorityIgnored(district: District): Generator<Violation> {
  return nobodyPassedOver(district, standing);
}

/** Rule 6, for serial. The same, where only the lottery counts. */
export function noLotteryIgnored(district: District): Generator<Violation> {
  return nobodyPassedOver(district, (_, student) => student.position);
}

/** A student would move to `school` if anyone in `holders` left it. */
interface Wish {
  student: Student;
  school: School;
  holders: School | Quota;
}

function* wishesOf({ admitted }: School | Quota): Generator<Wish, void> {
  for (const student of admitted) {
    for (const school of preferredSchools(student)) {
      yield { student, school, holders: fullQuota(student, school) ?? school };
    }
  }
}

/**
 * Rule 7. There is no ring of students who would each rather have the next one's seat. With rule 5, that means nobody
 * can be made better off without making another worse off. The search follows wishes depth first.
 */
export function* noHelpfulSwap({ schools }: District): Generator<Violation> {
  const onTrail = new Map<School | Quota, boolean>();
  for (const first of schools.values()) {
    if (onTrail.has(first)) continue;
    const trail = [{ holders: first as School | Quota, wishes: wishesOf(first) }];
    onTrail.set(first, true);
    while (trail.length > 0) {
      const wish = trail.at(-1)!.wishes.next().value;
      if (!wish) {
        onTrail.set(trail.pop()!.holders, false);
      } else if (!onTrail.has(wish.holders)) {
        onTrail.set(wish.holders, true);
        trail.push({ holders: wish.holders, wishes: wishesOf(wish.holders) });
      } else if (onTrail.get(wish.holders)) {
        const size = trail.length - trail.findIndex(({ holders }) => holders === wish.holders);
        yield violation(
          7,
          wish.student,
          wish.school,
          `she could have it by a swap that helps all ${size} who take part`,
        );
        return;
      }
    }
  }
}
