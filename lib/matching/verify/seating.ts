import { type Block, type Quota, quotaAt, type Replayed, type School, type Student } from "./model";

/** The seats given out so far in a replay. */
export class Seating {
  readonly blockOf: Replayed;
  private readonly taken = new Map<Block | Quota, number>();

  constructor(students: Student[]) {
    this.blockOf = students.map(() => undefined);
  }

  isSeated(student: Student): boolean {
    return this.blockOf[student.index] !== undefined;
  }

  hasFreeSeat(block: Block): boolean {
    return (this.taken.get(block) ?? 0) < block.seats;
  }

  /** She fits while there is a free seat and her type's quota, if there is one, is not used up. */
  fits(student: Student, block: Block): boolean {
    if (!this.hasFreeSeat(block)) return false;
    const quota = quotaAt(student, block.school);
    return !quota || (this.taken.get(quota) ?? 0) < quota.cap;
  }

  firstFit(student: Student, school: School): Block | undefined {
    return school.blocks.find((block) => this.fits(student, block));
  }

  seat(student: Student, block: Block): void {
    this.blockOf[student.index] = block;
    this.count(student, block, 1);
  }

  /** Uses up a seat (1) or frees it (-1), without saying that she has it for good. */
  count(student: Student, block: Block, change: 1 | -1): void {
    this.taken.set(block, (this.taken.get(block) ?? 0) + change);
    const quota = quotaAt(student, block.school);
    if (quota) this.taken.set(quota, (this.taken.get(quota) ?? 0) + change);
  }
}
