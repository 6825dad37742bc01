import type { SeatActions } from "@/components/seats/seat-answers";
import type { OnBehalf } from "@/lib/server/applications/with-child";
import { acceptSeatAction, declineSeatAction } from "./seat-actions";

export function seatActionsFor(who: Omit<OnBehalf, "actor">): SeatActions {
  return { accept: acceptSeatAction.bind(null, who), decline: declineSeatAction.bind(null, who) };
}
