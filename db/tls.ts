import { existsSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import type { Sql } from "postgres";
import { InputError } from "@/lib/domain/platform/input-error";
import { openClient } from "./client";

// The portal and the queue have different drivers, and neither reads every `sslmode` as psql does. So the mode is
// settled once, to one that they can both be made to read alike.

/** What psql tries for each mode, in order. */
const TRIES: Record<string, string[]> = {
  disable: ["disable"],
  allow: ["disable", "require"],
  prefer: ["require", "disable"],
  require: ["require"],
  "verify-ca": ["verify-ca"],
  "verify-full": ["verify-full"],
};

function candidates(url: string): string[] {
  const given = new URL(url).searchParams;
  const usual = path.join(homedir(), ".postgresql/root.crt");
  const root = given.get("sslrootcert") ?? (process.env.PGSSLROOTCERT || (existsSync(usual) ? usual : null));
  // `ssl` is the drivers' own parameter, which earlier releases passed on.
  const own = given
    .get("ssl")
    ?.replace(/^true$/, "verify-full")
    .replace(/^false$/, "disable");
  const mode = given.get("sslmode") ?? own ?? (process.env.PGSSLMODE || (root === "system" ? "verify-full" : "prefer"));
  const file = root === "system" ? null : root;
  if (!Object.hasOwn(TRIES, mode))
    throw new InputError(`DATABASE_URL's sslmode must be one of ${Object.keys(TRIES).join(", ")}.`);
  if (root === "system" && mode !== "verify-full")
    throw new InputError("DATABASE_URL's sslrootcert=system needs sslmode=verify-full.");
  if (mode === "verify-ca" && !file)
    throw new InputError(
      "DATABASE_URL's sslmode=verify-ca needs sslrootcert, the file of the authority's certificate.",
    );
  if (file && mode !== "disable" && !existsSync(file))
    throw new InputError(`DATABASE_URL's sslrootcert names ${file}, which does not exist.`);

  return TRIES[mode]!.map((sslmode) =>
    withParameters(url, {
      sslmode,
      ssl: null,
      sslrootcert: sslmode === "disable" ? null : file,
      uselibpqcompat: null,
    }),
  );
}

/** Null takes a parameter out. */
export function withParameters(url: string, parameters: Record<string, string | null>): string {
  const changed = new URL(url);
  for (const [name, value] of Object.entries(parameters)) {
    if (value === null) changed.searchParams.delete(name);
    else changed.searchParams.set(name, value);
  }
  return changed.href;
}

/** Connects as psql would, and returns the address with the mode that worked. */
export async function reachDatabase(url: string): Promise<string> {
  const causes = new Set<string>();
  for (const candidate of candidates(url)) {
    let client: Sql | undefined;
    try {
      client = openClient(candidate, 1);
      await client`select 1`;
      return candidate;
    } catch (error) {
      const { message, code } = error as NodeJS.ErrnoException;
      causes.add(message || String(code));
    } finally {
      await client?.end({ timeout: 0 });
    }
  }
  throw new InputError(`Cannot reach PostgreSQL at ${new URL(url).host}: ${[...causes].join("; then: ")}`);
}

/** A settled address, for the queue's driver. Left to itself, it reads every mode as `verify-full`. */
export const queueUrl = (url: string): string => withParameters(url, { uselibpqcompat: "true" });
