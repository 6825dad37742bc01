import "server-only";
import { eq } from "drizzle-orm";
import { insertEach } from "@/db/bulk";
import { db, one } from "@/db/client";
import { commitments, draws, tickets } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { beaconTime } from "@/lib/domain/lottery/beacon";
import { randomnessOf } from "@/lib/domain/lottery/beacon-signature";
import { drawPositions, seedFrom } from "@/lib/domain/lottery/lottery";
import { InputError } from "@/lib/domain/platform/input-error";
import { publicValueShape } from "@/lib/domain/rounds/round-forms";
import { namedBeacon } from "@/lib/server/lottery/named-beacon";
import { hasPassed } from "@/lib/server/platform/clock";
import { getRound, type Round } from "@/lib/server/rounds/round";
import { type Actor, authorize } from "../access/actor";
import { applicationIdFinder, loadSnapshot } from "../lottery/stored-snapshot";
import { makeMove, type Report } from "./make-move";

/** Refuses any value but the one that came first. */
export function requireSameValue(first: string | null, given: string): void {
  if (first === given) return;
  throw new InputError(`The lottery was already drawn, with the value "${first}". There is no second draw.`);
}

function draw(
  actor: Actor,
  roundId: number,
  publicValue: string,
  signature: string | null,
  report?: Report,
): Promise<boolean> {
  return makeMove(actor, roundId, "draw", async (tx) => {
    const { secret } = one(await tx.select().from(commitments).where(eq(commitments.roundId, roundId)));
    const seed = seedFrom(secret, publicValue);
    await tx.insert(draws).values({ roundId, publicValue, seed, signature });
    await report?.("Giving every child a lottery position", 30);
    const { snapshot } = await loadSnapshot(tx, roundId);
    const applicationIdOf = await applicationIdFinder(tx, roundId);
    for (const { grade, students } of snapshot.markets) {
      const drawn = drawPositions(students, seed);
      await insertEach(tx, tickets, drawn, ({ position, ticket }, place) => ({
        applicationId: applicationIdOf(students[place]!.id),
        roundId,
        grade,
        position,
        ticket,
      }));
    }
    return { action: "round.drawn", details: { publicValue, seed } };
  });
}

export function refuseIfByBeacon({ byBeacon }: Round): void {
  if (byBeacon) throw new InputError("This round is drawn from the beacon, so no value can be typed.");
}

export async function drawLottery(actor: Actor, roundId: number, typed: string, report?: Report): Promise<boolean> {
  authorize(actor, "manage", onRound(roundId));
  refuseIfByBeacon(await getRound(roundId));
  const { data: publicValue, error } = publicValueShape.safeParse(typed);
  if (error) throw new InputError(error.issues[0]!.message);
  const drewNow = await draw(actor, roundId, publicValue, null, report);
  const stored = one(await db().select().from(draws).where(eq(draws.roundId, roundId)));
  requireSameValue(stored.publicValue, publicValue);
  return drewNow;
}

/** The public value that a signature gives, if it is that of the beacon which the freeze named. */
export async function valueOfBeacon(roundId: number, signature: string): Promise<string> {
  const beacon = await namedBeacon(db(), roundId);
  if (!beacon) throw new InputError("This round has named no beacon.");
  if (!(await hasPassed(db(), beaconTime(beacon))))
    throw new InputError(`Beacon round ${beacon.round} is not out yet.`);
  const value = randomnessOf(beacon, signature);
  if (value === null)
    throw new InputError(
      `That is not the network’s signature of beacon round ${beacon.round}. Copy it again from the relay.`,
    );
  return value;
}

export async function drawFromBeacon(
  actor: Actor,
  roundId: number,
  signature: string,
  report?: Report,
): Promise<boolean> {
  authorize(actor, "manage", onRound(roundId));
  return draw(actor, roundId, await valueOfBeacon(roundId, signature), signature, report);
}
