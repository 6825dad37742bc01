import "server-only";
import { desc, eq, sql } from "drizzle-orm";
import { db, one } from "@/db/client";
import { backups, staffMembers } from "@/db/schema";
import { getDistrict } from "@/lib/server/district/get-district";
import { databaseTime } from "@/lib/server/platform/clock";
import { isLoopback } from "@/lib/server/platform/setting-shapes";
import { settings } from "@/lib/server/platform/settings";
import { askBriefly, finding, type Finding } from "./finding";

const CONNECTIONS_PER_SERVER = 22;
const CLOCK_SECONDS = 10;
const BACKUP_HOURS = 48;

const unreadable = (): string => "This cannot be read until `fairseat serve` has set up or upgraded the database.";

export function checkDatabase(): Promise<Finding> {
  return finding(
    "Database",
    async () => {
      const { version, most, encrypted } = one(
        await db().execute<{ version: string; most: number; encrypted: boolean }>(sql`
      select split_part(current_setting('server_version'), ' ', 1) as version, current_setting('max_connections')::int as most,
        (select ssl from pg_stat_ssl where pid = pg_backend_pid()) as encrypted`),
      );
      const { hostname, searchParams } = new URL(settings().databaseUrl);
      const answers = `PostgreSQL ${version} answers`;
      const isVerified = searchParams.get("sslmode") === "verify-full" || searchParams.has("sslrootcert");
      if (most < CONNECTIONS_PER_SERVER + 3)
        return [
          "warn",
          `${answers}, but allows only ${most} connections. Each server needs ${CONNECTIONS_PER_SERVER}: raise max_connections.`,
        ];
      if (isLoopback(hostname)) return ["good", `${answers}.`];
      if (encrypted && isVerified) return ["good", `${answers}, over TLS with a checked certificate.`];
      return [
        "warn",
        `${answers}, but ${encrypted ? "its certificate is not checked" : "not over TLS"}. Unless the network is private, add sslmode=verify-full and sslrootcert to DATABASE_URL.`,
      ];
    },
    () => "PostgreSQL does not answer. Check that it runs, and DATABASE_URL.",
  );
}

/** The time in the first relay's answer, which is the only outside clock that the portal is set to ask. */
async function outsideTime(): Promise<number> {
  const asked = settings().beacon.relays.map(async (relay) => {
    const { headers, body } = await askBriefly(`${relay.replace(/\/$/, "")}/health`);
    await body?.cancel();
    return Date.parse(headers.get("date") ?? "") + 1000 * Number(headers.get("age"));
  });
  return Promise.any(asked).catch(() => NaN);
}

export function checkClock(): Promise<Finding> {
  return finding(
    "Clock",
    async () => {
      const outside = await outsideTime();
      const deciding = (await databaseTime(db())).getTime();
      const apart = (other: number): number => Math.round(Math.abs(deciding - other) / 1000);
      if (apart(Date.now()) > CLOCK_SECONDS)
        return [
          "bad",
          `This server’s clock and the database’s are ${apart(Date.now())} seconds apart. Turn on time synchronization (NTP) on both.`,
        ];
      if (apart(outside) > CLOCK_SECONDS)
        return [
          "bad",
          `The database’s clock, which decides deadlines, is ${apart(outside)} seconds from a beacon relay’s. Turn on time synchronization (NTP).`,
        ];
      return [
        "good",
        Number.isNaN(outside)
          ? "This server and the database agree. No outside clock could be asked."
          : "This server, the database and a beacon relay agree.",
      ];
    },
    () => "The database did not give its time.",
  );
}

export function checkBackup(): Promise<Finding> {
  return finding(
    "Last backup",
    async () => {
      const [last] = await db().select().from(backups).orderBy(desc(backups.createdAt)).limit(1);
      if (!last) return ["warn", "`fairseat backup` has not run on this database. Run it every night."];
      const hours = Math.round(((await databaseTime(db())).getTime() - last.createdAt.getTime()) / 3_600_000);
      const age = hours < 1 ? "It was made within the hour" : `It is ${hours} ${hours === 1 ? "hour" : "hours"} old`;
      if (hours > BACKUP_HOURS) return ["warn", `${age}. Run \`fairseat backup\` every night.`];
      return last.encrypted
        ? ["good", `${age}, and is encrypted.`]
        : ["warn", `${age}, but is not encrypted. Set BACKUP_PUBLIC_KEYS.`];
    },
    unreadable,
  );
}

export function checkDistrict(): Promise<Finding> {
  return finding(
    "Staff and district",
    async () => {
      const { staffRule, usesCensusGeocoder, geocoderPlace } = await getDistrict();
      if (!(await db().$count(staffMembers, eq(staffMembers.role, "admin"))))
        return ["bad", "There is no admin. Run: fairseat admin add EMAIL"];
      if (staffRule === "provider" && !settings().oidc)
        return [
          "bad",
          "Staff must use the district’s provider, but OIDC_ISSUER is not set. Set it, or run: fairseat admin recover EMAIL --allow-mail",
        ];
      const warnings = [
        staffRule === "any" &&
          "A mailbox alone can open a staff account. Require an app or your provider under Office → Staff.",
        usesCensusGeocoder && !geocoderPlace && "The geocoder needs your town and state, under Office → District.",
      ].filter(Boolean);
      return warnings.length > 0
        ? ["warn", warnings.join(" ")]
        : ["good", `All staff need ${staffRule === "factor" ? "an authenticator app" : "their district account"}.`];
    },
    unreadable,
  );
}
