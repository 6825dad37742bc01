"use server";
import { joinListForm } from "@/lib/domain/applications/family-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { act } from "@/lib/server/access/boundary";
import type { OnBehalf } from "@/lib/server/applications/with-child";
import { acceptSeat, declineSeat, leaveRound } from "@/lib/server/seats/answer-seat";
import { joinList, leaveList } from "@/lib/server/seats/waiting-lists";

// The office's pages use these too, with `as` set to "staff". The use cases check that the caller is what it says.
type Who = Omit<OnBehalf, "actor">;

const onBehalf = ({ as, applicationId }: Who, work: (who: OnBehalf) => Promise<void>): Promise<ActionResult> =>
  act((actor) => work({ actor, as, applicationId }));

export async function acceptSeatAction(who: Who, seatId: number): Promise<ActionResult> {
  return onBehalf(who, (behalf) => acceptSeat(behalf, seatId));
}

export async function declineSeatAction(who: Who, seatId: number, status: "offered" | "held"): Promise<ActionResult> {
  return onBehalf(who, (behalf) => declineSeat(behalf, seatId, status));
}

export async function joinListAction(who: Who, values: { schoolId: string }): Promise<ActionResult> {
  return onBehalf(who, (behalf) => joinList(behalf, joinListForm.parse(values).schoolId));
}

export async function leaveListAction(who: Who, schoolId: string): Promise<ActionResult> {
  return onBehalf(who, (behalf) => leaveList(behalf, schoolId));
}

export async function leaveRoundAction(who: Who): Promise<ActionResult> {
  return onBehalf(who, leaveRound);
}
