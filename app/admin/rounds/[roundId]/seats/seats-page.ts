import { redirect } from "next/navigation";
import type { Permission } from "@/lib/domain/access/access-rules";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { roundPage, type RoundPage, type RoundProps } from "../round-page";

/** For the pages that exist only once results are out. `live` is false when the round is finished. */
export async function seatsPage(
  props: Pick<RoundProps, "params">,
  permission: Permission,
): Promise<RoundPage & { live: boolean; back: { href: string; label: string } }> {
  const page = await roundPage(props, permission);
  const back = { href: `${page.href}/seats`, label: "Seats and offers" };
  if (!hasReached(page.round.state, "published")) redirect(back.href);
  return { ...page, back, live: page.round.state === "published" };
}
