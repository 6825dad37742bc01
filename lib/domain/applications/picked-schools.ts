/** Holds the schools that a visitor picks before she has an application. It stays on her device until one is started. */
export const PICKED_COOKIE = "fairseat-picked";

/** A browser drops a cookie of over 4 KB. */
const MOST_LENGTH = 3500;
const DAYS_KEPT = 30;

export function readPicked(cookie: string | undefined): string[] {
  return new URLSearchParams(cookie).getAll("s").filter((id) => !id.includes("\0"));
}

/** For `document.cookie`. */
export function pickedCookie(ids: string[]): string {
  const value = encodeURIComponent(new URLSearchParams(ids.map((id) => ["s", id])).toString());
  if (value.length > MOST_LENGTH) return pickedCookie(ids.slice(0, -1));
  return `${PICKED_COOKIE}=${value}; path=/; samesite=lax; max-age=${DAYS_KEPT * 24 * 60 * 60}`;
}
