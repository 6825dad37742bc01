// Narrower than the standard: no quotes, commas or brackets, which mail libraries read as further recipients.
const ADDRESS = /^[^\s\p{C}@",;:<>()[\]\\]+@[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)+$/u;
const MAX_LENGTH = 254;

/** The one spelling under which an address is stored and compared, or null if it is not an address. */
export function normalizeEmail(typed: string): string | null {
  const email = typed
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .trim()
    .toLowerCase();
  return email.length <= MAX_LENGTH && ADDRESS.test(email) ? email : null;
}
