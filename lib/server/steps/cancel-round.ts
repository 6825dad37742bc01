import "server-only";
import { eq } from "drizzle-orm";
import { amendments, applications, roundJobs, rounds } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { beaconTime } from "@/lib/domain/lottery/beacon";
import { InputError } from "@/lib/domain/platform/input-error";
import { type Preview, previewOf } from "@/lib/domain/platform/preview";
import { toldReasonForm } from "@/lib/domain/seats/seat-forms";
import { namedBeacon } from "@/lib/server/lottery/named-beacon";
import { hasPassed } from "@/lib/server/platform/clock";
import { type Actor, authorize } from "../access/actor";
import { liveIn } from "../applications/conditions";
import { noticeEach } from "../notices/enqueue-notices";
import { recordAudit } from "../platform/audit";
import { previewOrApply } from "../platform/preview";
import { lockRound } from "../rounds/round";
import { SeatBook } from "../seats/seat-book";
import { releaseShares } from "../seats/shares";
import { lockYear } from "../years/year";
import { isStillToMake } from "./make-move";
import { jobOf } from "./round-job";

/** Ends a round for good, before its draw. Its applications stay, so that a new round can take them over. */
export async function cancelRound(
  actor: Actor,
  roundId: number,
  values: { reason: string },
  confirmed: boolean,
): Promise<Preview> {
  authorize(actor, "manage", onRound(roundId));
  const { reason } = toldReasonForm.parse(values);
  return previewOrApply(confirmed, async (tx) => {
    const round = await lockRound(tx, roundId, "exclusive");
    if (!isStillToMake(round, "cancel")) return previewOf(["The round is cancelled already."]);
    const beacon = await namedBeacon(tx, roundId);
    // Whoever has read the secret knows the result from then on, and could cancel one that does not suit.
    if (beacon && (await hasPassed(tx, beaconTime(beacon))))
      throw new InputError(
        "The beacon is out, so the lottery is decided and the round cannot be cancelled. Mistakes can be repaired after the match.",
      );
    await tx.delete(roundJobs).where(jobOf(roundId, "draw"));
    await lockYear(tx, round.yearId, "exclusive");
    // A cancelled draft is known by having no opening.
    const opensAt = round.isPublic ? (round.opensAt ?? round.createdAt) : null;
    await tx.update(rounds).set({ state: "cancelled", opensAt }).where(eq(rounds.id, roundId));
    await SeatBook.change(tx, actor, round.yearId, (book) => releaseShares(book, round));
    await tx.insert(amendments).values({ roundId, changes: [{ kind: "cancelled" }], reason });
    if (round.isPublic) await noticeEach(tx, { kind: "cancelled", reason }, liveIn(roundId));
    await recordAudit(tx, actor, { action: "round.cancelled", roundId, reason });
    const affected = await tx
      .select({ studentId: applications.studentId })
      .from(applications)
      .where(liveIn(roundId))
      .orderBy(applications.sequence);
    return previewOf(
      [
        round.isPublic
          ? "The reason goes on the public record, and every family is told."
          : "No family has seen this draft, so none is told.",
        round.state === "frozen" && "The seats that it has set aside go back to the waiting lists.",
        affected.length > 0 && "Afterwards you can move its applications to a new round, whole.",
        "It cannot be undone.",
      ],
      affected.map(({ studentId }) => studentId),
    );
  });
}
