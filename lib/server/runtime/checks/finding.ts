import "server-only";
import { causeOf } from "@/lib/server/platform/send-failure";

export interface Finding {
  subject: string;
  /** "bad" stops something from working, "warn" may, and "off" is not set up. */
  status: "good" | "warn" | "bad" | "off";
  /** What was found, and what to do about it. */
  words: string;
}

export type Verdict = [Finding["status"], string];

/** A check that throws has found a fault too, which `advice` puts into words. */
export async function finding(
  subject: string,
  check: () => Promise<Verdict>,
  advice: (cause: string) => string,
): Promise<Finding> {
  const [status, words] = await check().catch((error: unknown): Verdict => [
    "bad",
    advice(causeOf(error).replace(/\.$/, "")),
  ]);
  return { subject, status, words };
}

export const askBriefly = (address: string): Promise<Response> =>
  fetch(address, { signal: AbortSignal.timeout(10_000), cache: "no-store" });
