import "server-only";
import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { commitments, draws, schoolGrades, snapshots, tickets } from "@/db/schema";
import type { NamedBeacon } from "@/lib/domain/lottery/beacon";
import { compareGrades } from "@/lib/domain/schools/grades";
import { found } from "../platform/errors";
import { getPublicRound } from "../rounds/public-rounds";
import { namedBeacon } from "./named-beacon";

/** All of it is public. Each part is null until its step has happened. */
export interface LotteryRecord {
  committed: { commitment: string; at: Date } | null;
  frozen: { hash: string; at: Date } | null;
  beacon: NamedBeacon | null;
  drawn: {
    secret: string;
    publicValue: string;
    seed: string;
    signature: string | null;
    at: Date;
    grades: string[];
  } | null;
}

async function gradesWithTickets(roundId: number): Promise<string[]> {
  const rows = await db()
    .selectDistinct({ grade: schoolGrades.grade })
    .from(schoolGrades)
    .where(
      and(
        eq(schoolGrades.roundId, roundId),
        sql`(select true from ${tickets} t where t.round_id = ${roundId} and t.grade = school_grades.grade and t.position = 1)`,
      ),
    );
  return rows.map(({ grade }) => grade).sort(compareGrades);
}

export async function lotteryRecord(roundId: number): Promise<LotteryRecord> {
  const [[committed], [frozen], [drawn], beacon] = await Promise.all([
    db()
      .select({ commitment: commitments.commitment, at: commitments.createdAt })
      .from(commitments)
      .where(eq(commitments.roundId, roundId)),
    db()
      .select({ hash: snapshots.hash, at: snapshots.createdAt })
      .from(snapshots)
      .where(eq(snapshots.roundId, roundId))
      .orderBy(snapshots.id)
      .limit(1),
    // The secret leaves the database only joined to a draw.
    db()
      .select({
        secret: commitments.secret,
        publicValue: draws.publicValue,
        seed: draws.seed,
        signature: draws.signature,
        at: draws.createdAt,
      })
      .from(draws)
      .innerJoin(commitments, eq(commitments.roundId, draws.roundId))
      .where(eq(draws.roundId, roundId)),
    namedBeacon(db(), roundId),
  ]);
  return {
    committed: committed ?? null,
    frozen: frozen ?? null,
    beacon: beacon ?? null,
    drawn: drawn ? { ...drawn, grades: await gradesWithTickets(roundId) } : null,
  };
}

/** A grade's tickets from position 1 on, without ids, so that anyone can check a position. */
export async function listTickets(roundId: number | string, grade: string): Promise<string[]> {
  const round = await getPublicRound(roundId);
  const rows = await db()
    .select({ ticket: tickets.ticket })
    .from(tickets)
    .where(and(eq(tickets.roundId, round.id), eq(tickets.grade, grade), sql`position = floor(position)`))
    .orderBy(tickets.position);
  return found(rows.length > 0 ? rows.map(({ ticket }) => ticket) : null);
}
