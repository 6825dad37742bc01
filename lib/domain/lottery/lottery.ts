import { compareText } from "../platform/compare-text";
import { sha256 } from "../platform/sha256";

export interface DrawnTicket {
  /** From 1, within the grade. */
  position: number;
  ticket: string;
}

/** As many hex digits as a double holds exactly. */
const LEADING_DIGITS = 13;

export function seedFrom(secret: string, publicValue: string): string {
  return sha256(`${secret}:${publicValue}`);
}

export function ticketFor(seed: string, id: string): string {
  return sha256(`${seed}:${id}`);
}

/**
 * The draw of each student of one grade, in the order given. The smallest ticket has position 1.
 * Twins who share a ticket stand next to each other, in the order of their own tickets.
 */
export function drawPositions(students: readonly { id: string; ticketId?: string }[], seed: string): DrawnTicket[] {
  const draws = students.map(({ id, ticketId }) => ({ position: 0, ticket: ticketFor(seed, ticketId ?? id) }));
  // Numbers compare much faster than text, and the leading digits settle nearly every pair.
  const leading = draws.map(({ ticket }) => parseInt(ticket.slice(0, LEADING_DIGITS), 16));
  const ownTicket = (student: number): string => ticketFor(seed, students[student]!.id);
  const order = [...draws.keys()].sort(
    (a, b) =>
      leading[a]! - leading[b]! ||
      compareText(draws[a]!.ticket, draws[b]!.ticket) ||
      compareText(ownTicket(a), ownTicket(b)),
  );
  order.forEach((student, index) => (draws[student]!.position = index + 1));
  return draws;
}
