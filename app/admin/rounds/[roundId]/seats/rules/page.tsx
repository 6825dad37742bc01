import type { ReactNode } from "react";
import { OfferRulesForm } from "@/components/seats/seat-forms";
import { PageHeader } from "@/components/ui/page-header";
import { hasQuotas } from "@/lib/domain/schools/seat-rules";
import { listSchools } from "@/lib/server/schools/list-schools";
import { getOfferRules } from "@/lib/server/seats/offer-rules";
import { roundPage, type RoundProps } from "../../round-page";
import { saveOfferRulesAction } from "../actions";

export default async function OfferRulesPage(props: RoundProps): Promise<ReactNode> {
  const { round, href, caption, timeZone } = await roundPage(props, "manage");
  const { nearestFallback, automatic, offerHours, acceptBy, lateByTier, untypedFits } = await getOfferRules(round.id);
  // Canadian English writes a date as a date field wants it.
  const day = acceptBy?.toLocaleDateString("en-CA", { timeZone }) ?? "";
  return (
    <div className="max-w-2xl">
      <PageHeader
        title="Rules for offers"
        caption={caption}
        back={{ href: `${href}/seats`, label: "Seats and offers" }}
      >
        The nearest school and the date to accept by are this round’s. The rest holds for its whole school year.
      </PageHeader>
      <OfferRulesForm
        hasQuotas={hasQuotas(round.policy, await listSchools(round))}
        values={{
          nearestFallback,
          pace: automatic ? "automatic" : "batches",
          offerHours: String(offerHours),
          acceptBy: day,
          lateOrder: lateByTier ? "tier" : "arrival",
          untypedFits,
        }}
        action={saveOfferRulesAction.bind(null, round.id)}
      />
    </div>
  );
}
