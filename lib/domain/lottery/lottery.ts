import { compareText } from "../platform/compare-text";
import { sha256 } from "../platform/sha256";
import type { SnapshotStudent } from "./snapshot-types";

export interface DrawnTicket {
  /** From 1, within the grade. Only a lost application's is not whole. */
  position: number;
  ticket: string;
}

/** As many hex digits as a double holds exactly beside a student's index. */
const LEADING_DIGITS = 7;

/** As many as fit beside a position. */
const FRACTION_DIGITS = 8;

export function seedFrom(secret: string, publicValue: string): string {
  return sha256(`${secret}:${publicValue}`);
}

const fractionOf = (ticket: string): number =>
  (parseInt(ticket.slice(0, FRACTION_DIGITS), 16) + 0.5) / 16 ** FRACTION_DIGITS;

/** What is hashed for her ticket. */
export const ticketIdOf = ({
  id,
  lotteryId,
  ticketId,
}: Pick<SnapshotStudent, "id" | "lotteryId" | "ticketId">): string => ticketId ?? lotteryId ?? id;

export function ticketFor(seed: string, id: string): string {
  return sha256(`${seed}:${id}`);
}

/**
 * The draw of each student of one grade, in the order given. The smallest ticket has position 1.
 * Twins who share a ticket stand next to each other, in the order of their own tickets.
 * A lost application stands where its ticket falls, between two positions, so that none that was posted changes.
 */
export function drawPositions(
  students: readonly Pick<SnapshotStudent, "id" | "lotteryId" | "ticketId" | "lost">[],
  seed: string,
): DrawnTicket[] {
  const draws = students.map((student) => ({ position: 0, ticket: ticketFor(seed, ticketIdOf(student)) }));
  const ownTicket = (student: number): string => ticketFor(seed, students[student]!.lotteryId ?? students[student]!.id);
  const leading = draws.map(({ ticket }) => parseInt(ticket.slice(0, LEADING_DIGITS), 16));
  // Bare numbers sort much faster than text, and the leading digits settle nearly every pair.
  const roughly = new Float64Array(leading.map((digits, student) => digits * draws.length + student)).sort();
  const order = Array.from(roughly, (packed) => packed % draws.length).sort(
    (a, b) =>
      leading[a]! - leading[b]! ||
      compareText(draws[a]!.ticket, draws[b]!.ticket) ||
      compareText(ownTicket(a), ownTicket(b)),
  );
  let posted = 0;
  for (const student of order) {
    const draw = draws[student]!;
    draw.position = students[student]!.lost ? posted + fractionOf(draw.ticket) : ++posted;
  }
  return draws;
}

/** Each child's position in her grade, by student ID, from a lottery that was drawn elsewhere. It can never be published. */
export type GivenLottery = ReadonlyMap<string, number>;
