import "server-only";
import { eq, sql } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { prepared } from "@/db/prepared";
import { offerRules, rounds, years } from "@/db/schema";
import { found } from "../platform/errors";
import type { Year } from "../years/year";

/** The first two are a round's own. The rest hold for its whole year, which has one set of waiting lists. */
export type OfferRules = Omit<typeof offerRules.$inferSelect, "roundId"> &
  Pick<Year, "automatic" | "offerHours" | "lateByTier" | "untypedFits">;

const { automatic, offerHours, lateByTier, untypedFits } = years;
const rulesOf = prepared((from) =>
  from
    .select({
      nearestFallback: sql<boolean>`coalesce(${offerRules.nearestFallback}, false)`,
      acceptBy: offerRules.acceptBy,
      automatic,
      offerHours,
      lateByTier,
      untypedFits,
    })
    .from(rounds)
    .innerJoin(years, eq(years.id, rounds.yearId))
    .leftJoin(offerRules, eq(offerRules.roundId, rounds.id))
    .where(eq(rounds.id, sql.placeholder("roundId"))),
);

export async function getOfferRules(roundId: number, from: Queryable = db()): Promise<OfferRules> {
  return found((await rulesOf(from).execute({ roundId }))[0]);
}
