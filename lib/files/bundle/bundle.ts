import * as z from "zod";
import type { Snapshot } from "@/lib/domain/lottery/snapshot-types";
import type { Placement } from "@/lib/domain/results/outcome-types";
import { type Policy, PUBLISHABLE_MECHANISMS } from "@/lib/domain/rounds/policy";
import type { YearBook } from "@/lib/domain/seats/check-seats";
import { JOIN_CAUSES, LEAVE_CAUSES, PAUSE_CAUSES } from "@/lib/domain/seats/list-changes";
import { CHANGE_KINDS, type SeatChange } from "@/lib/domain/seats/seat-ledger";
import { SEAT_SOURCES } from "@/lib/domain/seats/seats";
import { isRecord, readJson } from "../formats/json";
import { COMMAND_LINE_LIMITS } from "../formats/limits";
import { ProblemLog } from "../formats/problems";
import type { SourceFile } from "../formats/source-file";
import { stringifyChunked, parseChunked } from "@discoveryjs/json-ext";

/** Format 2 is written only where format 1 cannot hold the round. */
const NEWEST_FORMAT = 2;
const CHARACTERS_PER_PIECE = 100_000;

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
  lottery: {
    commitment: string;
    secret: string;
    publicSource: string;
    publicValue: string;
    seed: string;
    /** Format 2, for a draw from the beacon that the snapshot names. */
    beacon?: { signature: string; frozenAt: string };
  };
  /** The one that was posted at the freeze. */
  snapshotHash: string;
  /** Format 2. The fingerprints of the repairs, as the public record lists them. */
  repairs?: string[];
  /** The frozen run, then each repair on the same lottery. */
  runs: BundleRun[];
  /** Which run was published, counted from 1, and every change of a seat since. */
  afterPublishing?: { run: number; changes: SeatChange[] };
  /** Format 2. `afterPublishing` then lists changes only where format 1 could say them all. */
  year?: YearBook;
}

/** The tiers are already in the markets, so a replay needs no more of the policy. It is kept as it was hashed. */
const replayedRules = z.object({
  mechanism: z.enum(PUBLISHABLE_MECHANISMS),
  fillOrder: z.enum(["reserved_first", "open_first"]),
});

const ids = z.array(z.string());
const snapshotSchema = z.strictObject({
  beacon: z
    .strictObject({ hash: z.string(), publicKey: z.string(), genesis: z.int(), period: z.int(), round: z.int().min(1) })
    .optional(),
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
          requires: ids.optional(),
          scored: z.literal(true).optional(),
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
          facts: ids.optional(),
          overrides: z
            .array(z.strictObject({ schoolId: z.string(), criterion: z.string(), met: z.boolean() }))
            .optional(),
          scores: z.array(z.tuple([z.string(), z.number()])).optional(),
          barred: z
            .array(z.strictObject({ schoolId: z.string(), facts: ids, unscored: z.literal(true).optional() }))
            .optional(),
          lotteryId: z.string().optional(),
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

const listed = { studentId: z.string(), grade: z.string(), schoolId: z.string(), line: z.int() };
const standing = {
  round: z.int(),
  tier: z.int(),
  position: z.number(),
  type: z.string().optional(),
  groups: ids.optional(),
};

const yearChangeSchema = z.discriminatedUnion("kind", [
  changeSchema.extend({
    reserves: z.array(z.object({ group: z.string(), seats: z.int() })).optional(),
    fillOrder: replayedRules.shape.fillOrder.optional(),
    reserve: z.string().optional(),
  }),
  z.object({
    kind: z.literal("joined"),
    cause: z.enum(JOIN_CAUSES),
    ...listed,
    ...standing,
    sibling: z.string().optional(),
  }),
  z.object({ kind: z.literal("left"), cause: z.enum(LEAVE_CAUSES), ...listed }),
  z.object({ kind: z.literal("paused"), cause: z.enum(PAUSE_CAUSES), ...listed }),
  z.object({ kind: z.literal("resumed"), ...listed }),
  z.object({ kind: z.literal("repaired"), round: z.int(), hash: z.string() }),
  z.object({ kind: z.literal("settled") }),
  z.object({ kind: z.literal("carried") }),
]);

const liveSeatSchema = z.object({
  studentId: z.string(),
  grade: z.string(),
  schoolId: z.string(),
  status: z.enum(["held", "offered"]),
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
    beacon: z.object({ signature: z.string(), frozenAt: z.iso.datetime() }).optional(),
  }),
  snapshotHash: z.string(),
  repairs: ids.optional(),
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
    .object({
      name: z.string(),
      round: z.int(),
      freeSeats: z.array(originSchema),
      changes: z.array(yearChangeSchema),
      automatic: z.boolean(),
      seats: z.array(liveSeatSchema),
    })
    .optional(),
});

/** The schema drops any other field of a placement, so a database row with a name in it cannot leak through. */
export function* bundlePieces(bundle: Bundle): Generator<string> {
  const checked = { fairseatBundle: bundle.year ? NEWEST_FORMAT : 1, ...bundleSchema.parse(bundle) };
  yield* stringifyChunked(checked, { highWaterMark: CHARACTERS_PER_PIECE });
  yield "\n";
}

/** Checks only the file's shape. Whether it tells the truth is for `checkBundle`. */
export function readBundle(file: SourceFile): Bundle {
  const log: ProblemLog = new ProblemLog(file.name);
  return bundleFrom(readJson(file, COMMAND_LINE_LIMITS, log), log);
}

/** For one that is too long to be held as one text. It must be in UTF-8, as it was downloaded. */
export async function readLongBundle(name: string, pieces: AsyncIterable<Uint8Array>): Promise<Bundle> {
  const log: ProblemLog = new ProblemLog(name);
  const value: unknown = await parseChunked(pieces).catch((error: unknown) => {
    if (!(error instanceof SyntaxError)) throw error;
    log.stop(null, "The file is not valid JSON. Download it again.");
  });
  return bundleFrom(value, log);
}

function bundleFrom(value: unknown, log: ProblemLog): Bundle {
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
