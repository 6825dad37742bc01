import "server-only";
import { z } from "zod";

const LOOPBACK = ["localhost", "127.0.0.1", "[::1]", "::1"];
export const isLoopback = (host: string): boolean => LOOPBACK.includes(host);
export const isSecure = (address: string): boolean =>
  address.startsWith("https:") || isLoopback(new URL(address).hostname);

export const url = (protocol: RegExp, example: string): z.ZodURL =>
  z.url({ protocol, error: (issue) => `${issue.input ? "is not valid" : "is missing"}. Example: ${example}` });

/** Of a service that is sent a secret. */
export const secureUrl = (example: string): z.ZodType<string> =>
  url(/^https?$/, example).pipe(z.string().refine(isSecure, "must begin with https://, as it is sent a secret."));

export function wholeNumber(least: number, most: number): z.ZodType<number> {
  const help = `must be a whole number from ${least} to ${most}.`;
  return z.coerce.number(help).int(help).min(least, help).max(most, help);
}

export const list = z.string().transform((text) => text.split(/[\s,]+/).filter(Boolean));

export const together =
  (first: string, ...others: string[]) =>
  (given: Record<string, unknown>, context: z.RefinementCtx): void => {
    if (others.every((name) => Boolean(given[name]) === Boolean(given[first]))) return;
    context.addIssue({
      code: "custom",
      path: [first],
      message: `goes with ${others.join(" and ")}. Set all of them, or none.`,
    });
  };
