import { sha256 } from "../platform/sha256";

/** It follows from the list, so a family can see that the frozen list carries the reference on its receipt. */
export function receiptReference(applicationId: string, ranking: readonly string[]): string {
  const digits = sha256(JSON.stringify([applicationId, ranking])).toUpperCase();
  return `${digits.slice(0, 4)}-${digits.slice(4, 8)}-${digits.slice(8, 12)}`;
}
