import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import type { RoundPage } from "@/app/admin/rounds/[roundId]/round-page";
import { queryPage, queryText } from "@/app/routing";
import { ExportLinks } from "@/components/seats/export-links";
import { type SeatCount, SeatsTable, totalOf } from "@/components/seats/seats-table";
import { BarChart } from "@/components/ui/bar-chart";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { EmptyState } from "@/components/ui/empty-state";
import { Figures } from "@/components/ui/figures";
import { Link } from "@/components/ui/link";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { may, onRound } from "@/lib/domain/access/access-rules";
import { hasReached, isOver } from "@/lib/domain/rounds/round-states";
import { roundsOfYear } from "@/lib/server/rounds/round";
import { countUnanswered } from "@/lib/server/seats/manage-seats";
import { getOfferRules } from "@/lib/server/seats/offer-rules";
import { seatOverview } from "@/lib/server/seats/seat-overview";
import { canDoCasework } from "../applicants/child-page";
import { roundPage, type RoundProps } from "../round-page";
import { releaseBatchAction, releaseUnansweredAction } from "./actions";
import { EdFiExport } from "./ed-fi-export";
import { SeatChores } from "./seat-chores";

const COLUMNS: [heading: string, SeatCount][] = [
  ["Seats", "seats"],
  ["Filled", "held"],
  ["Accepted", "accepted"],
  ["Offers open", "offered"],
  ["Set aside", "setAside"],
  ["Waiting", "waiting"],
  ["Offers from its list", "offersMade"],
];

function Exports({ href, page }: { href: string; page: RoundPage }): ReactNode {
  return (
    <section className="card space-y-2">
      <h2>Exports</h2>
      <ExportLinks label="Placements as they stand" href={`${href}/exports/placements`} />
      <ExportLinks label="All rosters" href={`${href}/exports/roster`} />
      <ExportLinks label="All waiting lists" href={`${href}/exports/waiting-list`} />
      <EdFiExport {...page} />
    </section>
  );
}

export default async function SeatsPage(props: RoundProps): Promise<ReactNode> {
  const page = await roundPage(props, "read");
  const { visitor, round, href: roundHref, caption, canManage, when } = page;
  const [t, query, rules, overview] = await Promise.all([
    getTranslations("common"),
    props.searchParams,
    getOfferRules(round.id),
    seatOverview(visitor, { yearId: round.yearId }),
  ]);
  const href = `${roundHref}/seats`;
  const rows = hasReached(round.state, "published") ? overview.filter(({ inBook }) => inBook) : [];
  const sharesYear = (await roundsOfYear(round.yearId)).some(
    ({ id, state }) => id !== round.id && hasReached(state, "frozen"),
  );
  const live = round.state === "published";
  const casework = live && may(visitor, "casework", onRound(round.id));
  const byGrade = (first: SeatCount, second: SeatCount) =>
    [...new Set(rows.map(({ grade }) => grade))].map((grade) => ({
      label: t("grade", { grade }),
      values: [first, second].map((key) =>
        totalOf(
          rows.filter((row) => row.grade === grade),
          key,
        ),
      ),
    }));
  const done = (name: string, label: string): ReactNode =>
    query[name] && <Callout tone="good" role="status" title={`${label}: ${Number(queryText(query, name)) || 0}`} />;

  return (
    <>
      <PageHeader title="Seats and offers" caption={caption}>
        {rules.automatic
          ? "A seat that comes free is offered at once."
          : "Free seats wait until an admin releases a batch."}{" "}
        An offer lasts {rules.offerHours} hours.{" "}
        {rules.acceptBy && `Placements are to be accepted by ${when(rules.acceptBy)}.`}{" "}
        {rules.nearestFallback && "An unplaced child gets the nearest school with a seat."}{" "}
        {sharesYear && "The seats and lists are those of the whole school year."}
      </PageHeader>
      {done("offered", "Offers made")}
      {done("released", "Seats released")}
      {live && <SeatChores {...page} page={queryPage(query)} />}
      <div className="flex flex-wrap items-start gap-3">
        {canManage && !isOver(round.state) && (
          <ButtonLink variant="secondary" href={`${href}/rules`}>
            Change the rules
          </ButtonLink>
        )}
        {hasReached(round.state, "frozen") && canDoCasework(page) && (
          <ButtonLink variant="secondary" href={`${href}/late`}>
            Enter a late application
          </ButtonLink>
        )}
        {live && canManage && !rules.automatic && (
          <ConfirmButton
            key={String(query.offered)}
            label="Release a batch"
            confirmLabel="Yes, make the offers"
            action={releaseBatchAction.bind(null, round.id)}
          >
            Every free seat is offered to the first child waiting who fits, and her family is told.
          </ConfirmButton>
        )}
        {casework && rules.acceptBy && rules.acceptBy < new Date() && (
          <ConfirmButton
            key={`r${query.released}`}
            variant="danger"
            label="Release unanswered seats"
            confirmLabel="Yes, release them"
            action={releaseUnansweredAction.bind(null, round.id)}
          >
            Children who lose a seat from this round that nobody answered for:{" "}
            {count(await countUnanswered(visitor, round))}. Families with email or texts are told, and the others get
            letters for you to send. This cannot be undone.
          </ConfirmButton>
        )}
      </div>
      {rows.length === 0 ? (
        <EmptyState title="Seats and waiting lists start when results are published" />
      ) : (
        <>
          <Figures
            figures={[
              ["Seats filled", count(totalOf(rows, "held"))],
              ["Accepted", count(totalOf(rows, "accepted"))],
              ["Offers open", count(totalOf(rows, "offered"))],
              ["Places on lists", count(totalOf(rows, "waiting"))],
            ]}
          />
          <h2>By grade</h2>
          <div className="grid grid-cols-1 gap-4 xl:grid-cols-3">
            <BarChart title="Seats filled" series={["Filled", "Seats"]} rows={byGrade("held", "seats")} />
            <BarChart title="Offers" series={["Open", "Made from lists"]} rows={byGrade("offered", "offersMade")} />
            <BarChart
              title="Lists moving"
              series={["Moved in", "Still waiting"]}
              rows={byGrade("offersTaken", "waiting")}
            />
          </div>
          <h2>By school</h2>
          <SeatsTable
            rows={rows}
            counts={COLUMNS.filter(([, key]) => key !== "setAside" || totalOf(rows, key) > 0)}
            seatsHref={href}
            page={queryPage(query, "schools")}
          />
          <Link href={`${href}/letters`} className="link inline-block py-1">
            Letters for families with no seat and no email or texts
          </Link>
          {may(visitor, "oversee", onRound(round.id)) && <Exports href={href} page={page} />}
        </>
      )}
    </>
  );
}
