import { randomInt } from "node:crypto";

// Without the letters and digits that are confused over the phone or on paper.
const ALPHABET = "ABCDEFGHJKMNPQRSTVWXYZ23456789";

export function readableCode(length: number): string {
  return Array.from({ length }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");
}

/** For a child who has no id from the district. The ticket follows from it, so nobody may choose it. */
export function newStudentId(): string {
  return `F${readableCode(9)}`;
}

export const isMadeId = (studentId: string): boolean => new RegExp(`^F[${ALPHABET}]{9}$`).test(studentId);
