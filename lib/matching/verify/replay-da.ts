import FlatQueue from "flatqueue";
import { standing, type Block, type District, type Quota, quotaAt, type Replayed, type Student } from "./model";

/** Those whom a block or a quota holds for now: their indexes, weakest first. */
interface Held {
  room: number;
  queue: FlatQueue<number>;
  /** The strength of one whom it has turned away. It only ever trades up, so it will refuse anyone weaker. */
  refused: number;
}

const withRoom = (room: number): Held => ({ room, queue: new FlatQueue(), refused: -Infinity });

function hold(limit: Held, student: Student, strength: number): void {
  limit.room--;
  limit.queue.push(student.index, strength);
}

/** Deferred acceptance: a school holds its best so far, and whoever it turns away asks the next. */
export function replayDeferredAcceptance({ schools, students, byLottery }: District): Replayed {
  const heldBy: Replayed = students.map(() => undefined);
  const choices = students.map(() => 0);
  const held = new Map<Block | Quota, Held>();
  for (const { blocks, quotas } of schools.values()) {
    for (const block of blocks) held.set(block, withRoom(block.seats));
    for (const quota of quotas.values()) held.set(quota, withRoom(quota.cap));
  }
  function quotaOf({ school }: Block, student: Student): Held | undefined {
    const quota = quotaAt(student, school);
    return quota && held.get(quota);
  }

  // Any order gives the same result. When the lucky ask first, few are held only to be let go.
  const asking = byLottery.toReversed();

  /** Returns whether the block holds her. Anyone whom it lets go for her is added to `asking`. */
  function ask(student: Student, block: Block): boolean {
    const strength = -standing(block, student);
    const inBlock = held.get(block)!;
    if (strength < inBlock.refused) return false;
    const inQuota = quotaOf(block, student);
    if (inQuota && strength < inQuota.refused) return false;

    const full = inQuota?.room === 0 ? inQuota : inBlock.room === 0 ? inBlock : undefined;
    if (full) {
      // Someone who was let go through the block stays in her quota's queue until she comes up, and the reverse.
      while (full.queue.length > 0 && heldBy[full.queue.peek()!] !== block) full.queue.pop();
      full.refused = Math.min(strength, full.queue.peekValue() ?? Infinity);
      if (full.refused === strength) return false;
      const weakest = full.queue.pop()!;
      heldBy[weakest] = undefined;
      asking.push(students[weakest]!);
      inBlock.room++;
      const herQuota = quotaOf(block, students[weakest]!);
      if (herQuota) herQuota.room++;
    }

    heldBy[student.index] = block;
    hold(inBlock, student, strength);
    if (inQuota) hold(inQuota, student, strength);
    return true;
  }

  function askUntilHeld(student: Student): void {
    // She starts at the school that let her go, which may have another kind of seat for her.
    for (; choices[student.index]! < student.ranking.length; choices[student.index]!++) {
      for (const block of student.ranking[choices[student.index]!]!.blocks) if (ask(student, block)) return;
    }
  }

  while (asking.length > 0) askUntilHeld(asking.pop()!);
  return heldBy;
}
