export const plain = (text: string): string => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

interface Identity {
  firstName: string | null;
  lastName: string | null;
  birthDate: string | null;
}

export const nameKey = (name: string): string => plain(name).replace(/[^\p{L}\p{N}]/gu, "");

/** The same for two records of one child, whatever their accents, capitals, hyphens and apostrophes. */
export function identityKey({ firstName, lastName, birthDate }: Identity): string | null {
  if (!firstName || !lastName || !birthDate) return null;

  return `${nameKey(firstName)}|${nameKey(lastName)}|${birthDate}`;
}

const SHORT_FORMS = new Map(
  Object.entries({
    street: "st",
    avenue: "ave",
    av: "ave",
    road: "rd",
    boulevard: "blvd",
    drive: "dr",
    lane: "ln",
    court: "ct",
    place: "pl",
    terrace: "ter",
    parkway: "pkwy",
    highway: "hwy",
    square: "sq",
    circle: "cir",
    north: "n",
    south: "s",
    east: "e",
    west: "w",
  }),
);

const UNIT = /(\b(apt|apartment|unit|suite|ste|floor)\b\.?\s*#?|#)\s*[\p{L}\p{N}-]+/gu;

/** The same for the usual spellings of one building's address. The apartment is left out. */
export function addressKey(address: string): string {
  const words =
    plain(address)
      .replace(UNIT, " ")
      .replace(/['’]/g, "")
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.map((word) => SHORT_FORMS.get(word) ?? word).join(" ");
}

/** A code as it was pasted or typed: with spaces, dashes, direction marks or Arabic digits. */
export function normalizeCode(typed: string): string {
  return typed
    .normalize("NFKC")
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[^a-z0-9]/gi, "")
    .toUpperCase();
}
