import type { ReactNode } from "react";
import { queryPage, type RouteProps } from "@/app/routing";
import { StateTag } from "@/components/rounds/state-tag";
import { ExportLinks } from "@/components/seats/export-links";
import { type SeatCount, SeatsTable, totalOf } from "@/components/seats/seats-table";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Card } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Disclosure } from "@/components/ui/disclosure";
import { EmptyState } from "@/components/ui/empty-state";
import { Figures } from "@/components/ui/figures";
import { Link } from "@/components/ui/link";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { Tag } from "@/components/ui/tag";
import { TwoStepButton } from "@/components/ui/two-step-form";
import { AgeCutoffForm, YearNameForm } from "@/components/years/year-forms";
import { may, onYear } from "@/lib/domain/access/access-rules";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { orNotFound } from "@/lib/server/access/boundary";
import { requireVisitor } from "@/lib/server/access/request";
import { roundsOfYear } from "@/lib/server/rounds/round";
import { seatOverview } from "@/lib/server/seats/seat-overview";
import { getYear, type Year } from "@/lib/server/years/year";
import { closeYearAction, eraseYearAction, renameYearAction, setAgeCutoffAction } from "./actions";

const COUNTS: [heading: string, SeatCount][] = [
  ["Seats", "seats"],
  ["Held", "held"],
  ["Offered", "offered"],
  ["Set aside", "setAside"],
  ["Waiting", "waiting"],
];

function Ending({ year }: { year: Year }): ReactNode {
  if (!year.closedAt) {
    return (
      <Card title="Close the year">
        <p>
          Offers, waiting lists and late applications go on until you close it. Closing ends them, with notice, and
          makes the year read only.
        </p>
        <TwoStepButton danger confirmLabel="Close the year" action={closeYearAction.bind(null, year.id)} />
      </Card>
    );
  }
  return (
    <Card title="Erase personal details">
      <p>
        This erases names, birth dates, addresses, guardians, sibling claims, messages and the roster. A child who has
        applied in another year keeps her record for that one. Student IDs, lists, tiers, types, seats, the audit log
        and staff’s reasons stay, so the audit bundles still verify.
      </p>
      <ConfirmButton
        variant="danger"
        label="Erase personal details"
        confirmLabel="Yes, erase them"
        action={eraseYearAction.bind(null, year.id)}
      >
        Families will no longer see this year, and those who have not applied again will start from nothing. It cannot
        be undone, and it does not reach into backups.
      </ConfirmButton>
    </Card>
  );
}

export default async function YearPage({ params, searchParams }: RouteProps<"yearId">): Promise<ReactNode> {
  const { yearId } = await params;
  const visitor = await requireVisitor("read", onYear(yearId));
  const year = await orNotFound(getYear(yearId));
  const [rounds, rows] = await Promise.all([roundsOfYear(year.id), seatOverview(visitor, { yearId: year.id })]);
  const canManage = may(visitor, "manage", onYear(year.id));
  const published = rounds.findLast(({ state }) => hasReached(state, "published"));
  const href = `/admin/years/${year.id}`;
  return (
    <div className="space-y-6">
      <PageHeader
        title={year.name}
        caption={
          <>
            School year <Tag tone={year.closedAt ? "plain" : "good"}>{year.closedAt ? "Closed" : "Open"}</Tag>
          </>
        }
        back={{ href: "/admin", label: "All rounds" }}
      >
        All of its rounds share these seats and waiting lists, and a child holds one seat.
      </PageHeader>
      {year.erasedAt && <Callout tone="good" role="status" title="This year’s personal details are erased." />}
      <Figures
        figures={COUNTS.filter(([, key]) => key !== "setAside").map(([label, key]) => [
          label,
          count(totalOf(rows, key)),
        ])}
      />
      <div className="grid grid-cols-1 items-start gap-4 md:grid-cols-2">
        <Card title="Rounds">
          <ul className="space-y-1">
            {rounds.map(({ id, name, state }) => (
              <li key={id} className="flex items-center justify-between gap-3">
                <Link href={`/admin/rounds/${id}`} className="link py-1.5">
                  <bdi>{name}</bdi>
                </Link>
                <StateTag state={state} />
              </li>
            ))}
          </ul>
          {canManage && !year.closedAt && (
            <>
              <ButtonLink small variant="secondary" href={`/admin/rounds/new?year=${year.id}`}>
                Add a round to this year
              </ButtonLink>
              <Disclosure summary="Set the ages of grades">
                <AgeCutoffForm ageCutoff={year.ageCutoff ?? ""} action={setAgeCutoffAction.bind(null, year.id)} />
              </Disclosure>
              <Disclosure summary="Rename the year">
                <YearNameForm name={year.name} action={renameYearAction.bind(null, year.id)} />
              </Disclosure>
            </>
          )}
        </Card>
        {may(visitor, "oversee", onYear(year.id)) && (
          <Card title="Exports">
            <ExportLinks label="Seats held and offered" href={`${href}/exports/seats`} />
            <ExportLinks label="Capacity" href={`${href}/exports/capacity`} />
          </Card>
        )}
      </div>
      <h2>By school and grade</h2>
      {rows.length === 0 ? (
        <EmptyState title="No round of this year has schools yet" />
      ) : (
        <SeatsTable
          rows={rows}
          counts={COUNTS}
          page={queryPage(await searchParams, "schools")}
          seatsHref={published && `/admin/rounds/${published.id}/seats`}
        />
      )}
      {canManage && !year.erasedAt && (
        <div className="max-w-2xl">
          <Ending year={year} />
        </div>
      )}
    </div>
  );
}
