import * as z from "zod";
import type { Snapshot } from "@/lib/domain/lottery/snapshot-types";
import type { Placement } from "@/lib/domain/results/outcome-types";
import { PUBLISHABLE_MECHANISMS, type Policy } from "@/lib/domain/rounds/policy";
import type { RoundOrigins } from "@/lib/domain/seats/check-seats";
import { CHANGE_KINDS, type SeatChange } from "@/lib/domain/seats/seat-ledger";
import { SEAT_SOURCES } from "@/lib/domain/seats/seats";
import { isRecord, readJson } from "../formats/json";
import { COMMAND_LINE_LIMITS } from "../formats/limits";
import { ProblemLog } from "../formats/problems";
import type { SourceFile } from "../formats/source-file";

/** Format 2 is written only where format 1 cannot hold the round. */
const NEWEST_FORMAT = 2;

export interface BundleRun {
  /** Why the inputs were corrected; null for the first run. It is published as staff wrote it. */
  reason: string | null;
  snapshotHash: string;
  snapshot: Snapshot;
  /** As the match gave them, before any fallback, offer or waiting list. */
  placements: Placement[];
}

/** All that it takes to check a round offline. It holds student IDs, but no name, address or coordinate. */
export interface Bundle {
  round: string;
  lottery: { commitment: string; secret: string; publicSource: string; publicValue: string; seed: string };
  /** The one that was posted at the freeze. */
  snapshotHash: string;
  /** The frozen run, then each repair on the same lottery. */
  runs: BundleRun[];
  /** Which run was published, counted from 1, and every change of a seat since. */
  afterPublishing?: { run: number; changes: SeatChange[] };
  /**
   * Format 2. `changes` is the year's whole book from empty, in which this round has the id `round`. `freeSeats` says
   * where a later round's seats came from. `afterPublishing` then lists none of its own.
   */
  year?: { name: string; round: number; freeSeats: RoundOrigins; changes: SeatChange[] };
}

/** The tiers are already in the markets, so a replay needs no more of the policy. It is kept as it was hashed. */
const replayedRules = z.object({
  mechanism: z.enum(PUBLISHABLE_MECHANISMS),
  fillOrder: z.enum(["reserved_first", "open_first"]),
});

const ids = z.array(z.string());
const snapshotSchema = z.strictObject({
  policy: z.custom<Policy>((policy) => replayedRules.safeParse(policy).success, "no mechanism or fill order"),
  markets: z.array(
    z.strictObject({
      grade: z.string(),
      schools: z.array(
        z.strictObject({
          id: z.string(),
          seats: z.number(),
          quotas: z.array(z.tuple([z.string(), z.number()])).optional(),
          reserves: z.array(z.strictObject({ group: z.string(), seats: z.number() })).optional(),
        }),
      ),
      students: z.array(
        z.strictObject({
          id: z.string(),
          ranking: ids,
          added: z.number().optional(),
          guaranteed: ids.optional(),
          baseTier: z.number(),
          tiers: z.array(z.strictObject({ tier: z.number(), schools: ids })),
          type: z.string().optional(),
          groups: z.array(z.strictObject({ group: z.string(), schools: ids.optional() })).optional(),
          ticketId: z.string().optional(),
          lost: z.literal(true).optional(),
        }),
      ),
    }),
  ),
});

const placementSchema = z.object({
  studentId: z.string(),
  grade: z.string(),
  schoolId: z.string().nullable(),
  choice: z.number().nullable(),
  tier: z.number().nullable(),
  position: z.number(),
  ticket: z.string(),
  reserve: z.string().nullable(),
  via: z.object({ schoolId: z.string(), reserve: z.string().nullable() }).nullable(),
});

const changeSchema = z.object({
  kind: z.enum(CHANGE_KINDS),
  round: z.int().optional(),
  grade: z.string(),
  schoolId: z.string().optional(),
  studentId: z.string().optional(),
  source: z.enum(SEAT_SOURCES).optional(),
  seats: z.int().optional(),
  quotas: z.array(z.tuple([z.string(), z.int()])).optional(),
  type: z.string().optional(),
  reason: z.string().optional(),
});

const counts = z.array(z.tuple([z.string(), z.int(), z.int()]));
const originSchema = z.object({
  grade: z.string(),
  schoolId: z.string(),
  seats: z.int(),
  held: z.int().min(0),
  offered: z.int().min(0),
  owed: z.int().min(0),
  quotas: counts,
  reserves: counts,
});

const bundleSchema = z.object({
  round: z.string(),
  lottery: z.object({
    commitment: z.string(),
    secret: z.string(),
    publicSource: z.string(),
    publicValue: z.string(),
    seed: z.string(),
  }),
  snapshotHash: z.string(),
  runs: z
    .array(
      z.object({
        reason: z.string().nullable(),
        snapshotHash: z.string(),
        snapshot: snapshotSchema,
        placements: z.array(placementSchema),
      }),
    )
    .min(1),
  afterPublishing: z.object({ run: z.int().min(1), changes: z.array(changeSchema) }).optional(),
  year: z
    .object({ name: z.string(), round: z.int(), freeSeats: z.array(originSchema), changes: z.array(changeSchema) })
    .optional(),
});

/** The schema drops any other field of a placement, so a database row with a name in it cannot leak through. */
export function writeBundle(bundle: Bundle): string {
  return `${JSON.stringify({ fairseatBundle: bundle.year ? NEWEST_FORMAT : 1, ...bundleSchema.parse(bundle) })}\n`;
}

/** Checks only the file's shape. Whether it tells the truth is for `checkBundle`. */
export function readBundle(file: SourceFile): Bundle {
  const log: ProblemLog = new ProblemLog(file.name);
  const value = readJson(file, COMMAND_LINE_LIMITS, log);
  if (!isRecord(value) || typeof value.fairseatBundle !== "number") {
    log.stop(null, "This is not an audit bundle. To check a market's result, use --market and --assignment.");
  }
  if (value.fairseatBundle !== 1 && value.fairseatBundle !== NEWEST_FORMAT) {
    log.stop(
      null,
      `The bundle is in format ${value.fairseatBundle}, and this release reads formats up to ${NEWEST_FORMAT}. Update Fairseat.`,
    );
  }
  const parsed = bundleSchema.safeParse(value);
  for (const { path, message } of parsed.error?.issues ?? []) {
    log.refuse(null, null, `The bundle is damaged at ${z.core.toDotPath(path)} (${message}). Download it again.`);
  }
  log.throwIfRefused();
  return parsed.data!;
}
