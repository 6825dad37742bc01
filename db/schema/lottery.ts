import { sql } from "drizzle-orm";
import {
  check,
  doublePrecision,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  unique,
  uuid,
} from "drizzle-orm/pg-core";
import type { NamedBeacon } from "@/lib/domain/lottery/beacon";
import type { SnapshotStudent } from "@/lib/domain/lottery/snapshot-types";
import { createdAt } from "./platform";
import { roundId } from "./rounds";
import { StoredPriorities } from "@/lib/domain/applications/packed-priorities";

// Triggers keep every table here from being changed once written: see the "guards" migration.

export const commitments = pgTable(
  "commitments",
  { roundId: roundId().primaryKey(), secret: text().notNull(), commitment: text().notNull(), createdAt: createdAt() },
  (table) => [
    check(
      "commitment_hashes_secret",
      sql`${table.commitment} = encode(sha256(convert_to(${table.secret}, 'UTF8')), 'hex')`,
    ),
  ],
);

/** The beacon that a round's freeze named. */
export const beacons = pgTable("beacons", {
  roundId: roundId().primaryKey(),
  named: jsonb().$type<NamedBeacon>().notNull(),
});

export const draws = pgTable("draws", {
  roundId: roundId().primaryKey(),
  publicValue: text().notNull(),
  seed: text().notNull(),
  /** The beacon's, whose SHA-256 is the public value. */
  signature: text(),
  createdAt: createdAt(),
});

export const tickets = pgTable(
  "tickets",
  {
    applicationId: uuid().primaryKey(),
    roundId: integer().notNull(),
    grade: text().notNull(),
    /** Whole, except for a lost application, which stands between two that were posted. */
    position: doublePrecision().notNull(),
    ticket: text().notNull(),
  },
  (table) => [unique().on(table.roundId, table.grade, table.position)],
);

export const snapshots = pgTable(
  "snapshots",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    roundId: roundId(),
    /** From `snapshotPieces`, byte for byte what `hash` was taken of. */
    body: text().notNull(),
    hash: text().notNull(),
    /** Null for the freeze. Later snapshots are repairs, and say why. */
    reason: text(),
    createdAt: createdAt(),
  },
  (table) => [
    index().on(table.roundId),
    check("hash_matches_body", sql`${table.hash} = encode(sha256(convert_to(${table.body}, 'UTF8')), 'hex')`),
  ],
);

/** One child's part of a snapshot, so that her pages need not read the whole. */
export const snapshotEntries = pgTable(
  "snapshot_entries",
  {
    snapshotId: integer().notNull(),
    applicationId: uuid().notNull(),
    student: jsonb().$type<SnapshotStudent>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.snapshotId, table.applicationId] })],
);

/** Why each tier was given. Distances say where a child lives, so these rows alone may be erased. */
export const snapshotPriorities = pgTable(
  "snapshot_priorities",
  {
    snapshotId: integer().notNull(),
    applicationId: uuid().notNull(),
    priorities: jsonb().$type<StoredPriorities>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.snapshotId, table.applicationId] })],
);
