import "server-only";
import { randomBytes } from "node:crypto";
import { eq, sql } from "drizzle-orm";
import { applications, commitments, rounds } from "@/db/schema";
import { InputError } from "@/lib/domain/platform/input-error";
import { sha256 } from "@/lib/domain/platform/sha256";
import { requirePolicyFits, requireStreets } from "@/lib/domain/schools/policy-fit";
import { reviewChances } from "@/lib/server/chances/estimate-chances";
import { streetsOnFile } from "@/lib/server/schools/round-streets";
import { type Actor, SCHEDULE } from "../access/actor";
import { refreshRoster } from "../applications/roster";
import { noticeEach } from "../notices/enqueue-notices";
import { hasPassed } from "../platform/clock";
import { getRound } from "../rounds/round";
import { loadSchools } from "../schools/load-schools";
import { keepSchools } from "../schools/store-schools";
import { followEarlierYear } from "../years/follow-year";
import { makeMove } from "./make-move";
import { requireRulesOfYear } from "./rules-of-year";
import { scheduleMove } from "./schedule-move";

export function openRound(actor: Actor, roundId: number): Promise<boolean> {
  return makeMove(actor, roundId, "open", async (tx, round) => {
    const { opensAt, closesAt, policy } = round;
    if (actor === SCHEDULE && !(opensAt && (await hasPassed(tx, opensAt)))) return "not due";
    const schools = await loadSchools(tx, roundId);
    if (schools.every(({ grades }) => grades.length === 0)) {
      throw new InputError("Add schools and their seats before you open the round.");
    }
    requirePolicyFits(policy, schools);
    requireStreets(policy, Boolean(await streetsOnFile(tx, roundId)));
    await requireRulesOfYear(tx, round, "open");
    if (await hasPassed(tx, closesAt)) {
      throw new InputError("The deadline has passed. Set a later one before you open the round.");
    }
    await tx
      .update(rounds)
      .set({ opensAt: sql`now()` })
      .where(eq(rounds.id, roundId));
    await scheduleMove(tx, roundId, "close", closesAt);

    await keepSchools(tx, roundId, "all");
    const copied = round.copiedFromId ? await getRound(round.copiedFromId, tx) : null;
    if (copied) await followEarlierYear(tx, round.yearId, copied.yearId);
    await refreshRoster(tx, round);
    if (copied?.state === "cancelled")
      await noticeEach(tx, { kind: "moved", answerBy: closesAt.toISOString() }, eq(applications.roundId, roundId));
    await reviewChances(tx, roundId);
    const secret = randomBytes(32).toString("hex");
    const commitment = sha256(secret);
    await tx.insert(commitments).values({ roundId, secret, commitment });
    return { action: "round.opened", details: { commitment } };
  });
}
