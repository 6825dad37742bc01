import { currentVisitor } from "@/lib/server/access/request";
import { listOwnChildren, type OwnChild } from "@/lib/server/applications/own-child";

/** The visitor's children, and the one for whom schools are shown: the one asked for, or else one still applying. */
export async function chooseChild(
  wanted: string,
  roundId?: number,
): Promise<{ children: OwnChild[]; own: OwnChild | null }> {
  const visitor = await currentVisitor();
  const children = (visitor ? await listOwnChildren(visitor) : []).filter(
    ({ round }) => roundId === undefined || round.id === roundId,
  );
  const own = children.find(({ child, round }) =>
    wanted ? child.id === wanted : round.acceptsLists && !child.withdrawnAt,
  );
  return { children, own: own ?? null };
}
