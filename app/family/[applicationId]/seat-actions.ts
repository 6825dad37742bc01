"use server";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { act } from "@/lib/server/access/boundary";
import { findChild } from "@/lib/server/applications/application";
import { askForOtherSchools } from "@/lib/server/applications/start-application";
import type { OnBehalf } from "@/lib/server/applications/with-child";
import { acceptSeat, declineSeat, leaveList, leaveYear } from "@/lib/server/seats/answer-seat";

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

/** Answers with the page on which her late list is ranked. */
export async function askForOtherSchoolsAction({ as, applicationId }: Who): Promise<ActionResult<string>> {
  return act(async (actor) => {
    const { id, roundId } = await findChild(await askForOtherSchools({ actor, as, applicationId }));
    return as === "staff" ? `/admin/rounds/${roundId}/applicants/${id}/correct` : `/family/${id}/rank`;
  });
}

export async function leaveListAction(who: Who, schoolId: string): Promise<ActionResult> {
  return onBehalf(who, (behalf) => leaveList(behalf, schoolId));
}

export async function leaveYearAction(who: Who): Promise<ActionResult> {
  return onBehalf(who, leaveYear);
}
