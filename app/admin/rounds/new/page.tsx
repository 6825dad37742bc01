import type { ReactNode } from "react";
import { NewRoundForm } from "@/components/steps/date-forms";
import { PageHeader } from "@/components/ui/page-header";
import { DEFAULT_POLICY } from "@/lib/domain/rounds/policy";
import { requireVisitor } from "@/lib/server/access/request";
import { currentDistrict } from "@/lib/server/district/current-district";
import { listRounds } from "@/lib/server/rounds/list-rounds";
import { createRoundAction } from "../actions";

const BLANK = { name: "", copyFrom: "", opensAt: "", closesAt: "", resultsAt: "", publicSource: "" };

export default async function NewRoundPage(): Promise<ReactNode> {
  const visitor = await requireVisitor("manage");
  const [rounds, { timeZone }] = await Promise.all([listRounds(visitor), currentDistrict()]);
  return (
    <div className="max-w-2xl">
      <PageHeader title="Create a round" back={{ href: "/admin", label: "All rounds" }}>
        It starts as a draft, which families cannot see. Everything here can change until it opens.
      </PageHeader>
      <NewRoundForm
        timeZone={timeZone}
        values={{ ...BLANK, mechanism: DEFAULT_POLICY.mechanism, needsSecondAdmin: false }}
        earlier={rounds.map(({ id, name }) => ({ value: String(id), label: `A copy of ${name}` }))}
        action={createRoundAction}
      />
    </div>
  );
}
