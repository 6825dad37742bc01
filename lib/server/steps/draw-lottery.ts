import "server-only";
import { eq } from "drizzle-orm";
import { db, one } from "@/db/client";
import { insertMany } from "@/db/bulk";
import { commitments, draws, tickets } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { drawPositions, seedFrom } from "@/lib/domain/lottery/lottery";
import { InputError } from "@/lib/domain/platform/input-error";
import { publicValueShape } from "@/lib/domain/rounds/round-forms";
import { authorize, type Actor } from "../access/actor";
import { applicationIdFinder, loadSnapshot } from "../lottery/stored-snapshot";
import { makeMove, type Report } from "./make-move";

/** Refuses any value but the one that came first. */
export function requireSameValue(first: string | null, given: string): void {
  if (first === given) return;
  throw new InputError(`The lottery was already drawn, with the value "${first}". There is no second draw.`);
}

export async function drawLottery(actor: Actor, roundId: number, typed: string, report?: Report): Promise<boolean> {
  authorize(actor, "manage", onRound(roundId));
  const { data: publicValue, error } = publicValueShape.safeParse(typed);
  if (error) throw new InputError(error.issues[0]!.message);

  const drewNow = await makeMove(actor, roundId, "draw", async (tx) => {
    const { secret } = one(await tx.select().from(commitments).where(eq(commitments.roundId, roundId)));
    const seed = seedFrom(secret, publicValue);
    await tx.insert(draws).values({ roundId, publicValue, seed });

    await report?.("Giving every child a lottery position", 30);
    const { snapshot } = await loadSnapshot(tx, roundId);
    const applicationIdOf = await applicationIdFinder(tx, roundId);
    for (const { grade, students } of snapshot.markets) {
      const drawn = drawPositions(students, seed);
      await insertMany(
        tx,
        tickets,
        students.map(({ id }, index) => ({ applicationId: applicationIdOf(id), roundId, grade, ...drawn[index]! })),
      );
    }
    return { action: "round.drawn", details: { publicValue, seed } };
  });

  const stored = one(await db().select().from(draws).where(eq(draws.roundId, roundId)));
  requireSameValue(stored.publicValue, publicValue);
  return drewNow;
}
