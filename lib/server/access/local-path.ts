export const AFTER_SIGN_IN = "/start";

/** Where to go next, as a path that cannot lead off this site. */
export function localPath(wanted: unknown): string {
  const isLocal = typeof wanted === "string" && /^\/(?![/\\])[\x21-\x7e]*$/.test(wanted);
  return isLocal ? wanted : AFTER_SIGN_IN;
}
