import type { ReactNode } from "react";
import { queryText, type RouteProps } from "@/app/routing";
import { NewRoundForm } from "@/components/steps/date-forms";
import { PageHeader } from "@/components/ui/page-header";
import { DEFAULT_POLICY } from "@/lib/domain/rounds/policy";
import { requireVisitor } from "@/lib/server/access/request";
import { currentDistrict } from "@/lib/server/district/current-district";
import { settings } from "@/lib/server/platform/settings";
import { listRounds } from "@/lib/server/rounds/list-rounds";
import { listYears } from "@/lib/server/years/year";
import { createRoundAction } from "../actions";

const BLANK = { name: "", opensAt: "", closesAt: "", resultsAt: "", publicSource: "" };

export default async function NewRoundPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const visitor = await requireVisitor("manage");
  const [rounds, years, query, { timeZone }] = await Promise.all([
    listRounds(visitor),
    listYears(),
    searchParams,
    currentDistrict(),
  ]);
  const openYears = years.filter(({ closedAt }) => !closedAt);
  const year = openYears.find(({ id }) => String(id) === queryText(query, "year"));
  const ofYear = rounds.filter(({ yearId }) => yearId === year?.id);
  const copy =
    ofYear.find(({ id }) => String(id) === queryText(query, "copy")) ??
    ofYear.find(({ state }) => state !== "cancelled");
  // The demo may have no network, and nobody trying it wants to wait for a beacon.
  const source = settings().demo ? "typed" : "beacon";
  // With a year open, a wrong default would either fill its schools twice or give the new round no seats.
  const start = {
    year: year ? String(year.id) : openYears.length > 0 ? "" : "new",
    copyFrom: String(copy?.id ?? ""),
    grades: "",
    moveApplications: true,
  };
  return (
    <div className="max-w-2xl">
      <PageHeader title="Create a round" back={{ href: "/admin", label: "All rounds" }}>
        It starts as a draft, which families cannot see. Everything here can change until it opens.
      </PageHeader>
      <NewRoundForm
        timeZone={timeZone}
        values={{ ...BLANK, ...start, mechanism: DEFAULT_POLICY.mechanism, needsSecondAdmin: false, source }}
        earlier={rounds.map(({ id, name }) => ({ value: String(id), label: `A copy of ${name}` }))}
        openYears={openYears.map(({ id, name }) => ({
          value: String(id),
          label: `Another round of ${name}`,
          hint: "It gives out the seats that are still free, and a child keeps one seat.",
        }))}
        cancelled={rounds.flatMap(({ id, state }) => (state === "cancelled" ? String(id) : []))}
        action={createRoundAction}
      />
    </div>
  );
}
