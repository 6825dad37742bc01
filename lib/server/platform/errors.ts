import type { Messages } from "@/lib/messages/types";

export type RefusalCode = keyof Messages["errors"];

/** A request that a family may not make now. It carries a message's key, to be put in the family's language. */
export class Refusal extends Error {
  override name = "Refusal";

  constructor(
    readonly code: RefusalCode,
    readonly field?: string,
  ) {
    super(code);
  }
}

/** Something that does not exist or is not the caller's to see. The two look alike, so that nothing can be probed. */
export class NotFound extends Error {
  override name = "NotFound";
}

export function found<Value>(value: Value | null | undefined): Value {
  if (value === null || value === undefined) throw new NotFound();
  return value;
}

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

/** Ids arrive from addresses and payloads, where they can be anything. */
export function asUuid(given: unknown): string {
  return found(typeof given === "string" && UUID.test(given) ? given : null);
}

export function asSerial(given: unknown): number {
  return found(/^[1-9]\d{0,8}$/.test(String(given)) ? Number(given) : null);
}
