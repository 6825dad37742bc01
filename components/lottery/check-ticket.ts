export interface TicketClaim {
  commitment: string;
  secret: string;
  publicValue: string;
  seed: string;
  ticketId: string;
  ticket: string;
  position: number;
}

export type TicketChecks = Record<"commitment" | "seed" | "ticket" | "position", boolean>;

// The browser's own SHA-256, so that the check owes nothing to the server's code.
async function sha256(text: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** A lost application is not posted: it stands after every ticket that is smaller. */
function standsAt({ position, ticket }: TicketClaim, posted: string[]): boolean {
  if (Number.isInteger(position)) return posted[position - 1] === ticket;
  return posted.filter((other) => other < ticket).length === Math.floor(position);
}

/** @param posted The grade's public tickets, from position 1 on. */
export async function checkTicket(claim: TicketClaim, posted: string[]): Promise<TicketChecks> {
  const inOrder = posted.every((ticket, index) => index === 0 || posted[index - 1]! <= ticket);
  return {
    commitment: (await sha256(claim.secret)) === claim.commitment,
    seed: (await sha256(`${claim.secret}:${claim.publicValue}`)) === claim.seed,
    ticket: (await sha256(`${claim.seed}:${claim.ticketId}`)) === claim.ticket,
    position: inOrder && standsAt(claim, posted),
  };
}
