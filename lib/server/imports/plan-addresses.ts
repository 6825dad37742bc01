import "server-only";
import { isDeepStrictEqual as same } from "node:util";
import { eq, sql } from "drizzle-orm";
import { insertMany } from "@/db/bulk";
import { addressPoints, applications } from "@/db/schema";
import { homeOf } from "@/lib/domain/households/home";
import { addressKey } from "@/lib/domain/platform/match-keys";
import type { Point } from "@/lib/domain/schools/school";
import { readAddressPoints } from "@/lib/files/addresses/address-points";
import type { Table } from "@/lib/files/formats/table";
import { type Application, moveChildren } from "../applications/application";
import { loadAddressPoints, pointAmong } from "../households/address-points";
import { leaves, type Plan, type PlanContext, writes } from "./plan";

const spot = ({ latitude, longitude }: Record<keyof Point, number | null>): string => `${latitude} ${longitude}`;

/** Where a home is to go if it was placed from a point that the file moves. */
function follower(stored: Map<string, Point>, moved: (Point & { key: string })[]) {
  const from = new Map<string, Map<string, Point>>();
  for (const point of moved) {
    const old = spot(stored.get(point.key)!);
    if (old !== spot(point)) from.set(old, (from.get(old) ?? new Map<string, Point>()).set(point.key, point));
  }
  return (home: Pick<Application, "address" | "latitude" | "longitude">): Point | null => {
    const candidates = from.get(spot(home));
    if (!candidates || home.address === null) return null;
    // A family may have typed its address without the town, as `findAddressPoint` allows.
    const prefix = `${addressKey(home.address)} `;
    return pointAmong(candidates, home.address) ?? [...candidates].find(([key]) => key.startsWith(prefix))?.[1] ?? null;
  };
}

/** Adds to the district's points. This round's homes are placed if they were not found before, and follow a point that moves. */
export async function planAddresses(table: Table, { tx, round, schools, options }: PlanContext): Promise<Plan> {
  const { points, warnings } = readAddressPoints(table, { schools, mapping: options.mapping });
  const rows = points.map(({ address, latitude, longitude }) => ({
    key: addressKey(address),
    address,
    latitude,
    longitude,
  }));
  const stored = await loadAddressPoints(tx);
  const added = rows.filter(({ key }) => !stored.has(key));
  const moved = rows.filter((row) => stored.has(row.key) && !same(stored.get(row.key), row));
  const follow = follower(stored, moved);
  for (const row of rows) stored.set(row.key, row);

  const { id, childId, studentId, address, latitude, longitude, homeStatus } = applications;
  const children = await tx
    .select({ id, childId, studentId, address, latitude, longitude, homeStatus })
    .from(applications)
    .where(eq(applications.roundId, round.id))
    .orderBy(applications.sequence);
  const placed = (status: Application["homeStatus"], find: typeof follow) =>
    children.flatMap((home) => {
      const point = home.homeStatus === status && find(home);
      return point ? { ...home, latitude: point.latitude, longitude: point.longitude } : [];
    });
  const homes = placed("unlocated", (home) => pointAmong(stored, home.address ?? ""));
  const following = placed("located", follow);

  return {
    changes: [
      writes(
        "New addresses",
        added.map((row) => row.address),
      ),
      writes(
        "Changed addresses",
        moved.map((row) => row.address),
      ),
      writes(
        "Homes that can now be placed",
        homes.map((home) => home.studentId),
      ),
      writes(
        "Homes that move with their address",
        following.map((home) => home.studentId),
      ),
      leaves("Addresses that are the same", rows.length - added.length - moved.length),
    ],
    warnings,
    async write() {
      await insertMany(
        tx,
        addressPoints,
        [...added, ...moved],
        sql`on conflict (key) do update set
          address = excluded.address, latitude = excluded.latitude, longitude = excluded.longitude`,
      );
      const placedHomes = [...homes, ...following].map((home) => ({ ...home, homeStatus: "located" as const }));
      await tx.execute(sql`
        update applications set latitude = home.latitude, longitude = home.longitude, home_status = 'located'
        from jsonb_to_recordset(${JSON.stringify(placedHomes)}::jsonb) as home(id uuid, latitude float8, longitude float8)
        where applications.id = home.id`);
      await moveChildren(
        tx,
        placedHomes.map((home) => ({ childId: home.childId, home: homeOf(home) })),
      );
    },
  };
}
