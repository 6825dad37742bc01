import "server-only";

export type FailureKind =
  /** This address will never take it. */
  | "address"
  /** The number has opted out. */
  | "stopped"
  /** This address may take it later. */
  | "later"
  /** The service has had as much as it takes for now. */
  | "cap"
  /** It was refused for a reason that may hold for every message, or only for this one. */
  | "refused"
  /** The service is down, or will not let us in. */
  | "outage";

/** Its message is the service's own, which may quote an address. So it is for the office, and not for the log. */
export class SendFailure extends Error {
  override name = "SendFailure";
  constructor(
    readonly code: FailureKind,
    said: string,
  ) {
    super(said.replace(/\p{Cc}+/gu, " ").slice(0, 300));
  }
}

/** `fetch` hides why it failed in its error's cause. */
export function causeOf(error: unknown): string {
  const { name, message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
  return name === "TimeoutError" ? "no answer in time" : cause?.message || cause?.code || message;
}
