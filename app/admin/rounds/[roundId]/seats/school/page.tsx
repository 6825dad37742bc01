import { getTranslations } from "next-intl/server";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { queryText } from "@/app/routing";
import { fullNameOf } from "@/components/households/child-words";
import { AttendanceTag } from "@/components/seats/attendance-tag";
import { ExportLinks } from "@/components/seats/export-links";
import { AddSeatsForm } from "@/components/seats/seat-forms";
import { Disclosure } from "@/components/ui/disclosure";
import { Figures } from "@/components/ui/figures";
import { Link } from "@/components/ui/link";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { Table } from "@/components/ui/table";
import { Tag } from "@/components/ui/tag";
import { may, onRound } from "@/lib/domain/access/access-rules";
import { viewSchoolSeats, WAITING_SHOWN, type SeatedChild, type WaitingChild } from "@/lib/server/seats/seat-lists";
import { seatOverview } from "@/lib/server/seats/seat-overview";
import type { RoundProps } from "../../round-page";
import { addSeatsAction } from "../actions";
import { seatsPage } from "../seats-page";

const SOURCES = {
  match: "Lottery",
  nearest: "Nearest school",
  waiting_list: "Waiting list",
  repair: "Repair",
  admin: "Admin's decision",
};

export default async function SchoolSeatsPage(props: RoundProps): Promise<ReactNode> {
  const { visitor, round, caption, back, live, canManage, when } = await seatsPage(props, "read");
  const [t, query] = await Promise.all([getTranslations(), props.searchParams]);
  const scope = { grade: queryText(query, "grade"), schoolId: queryText(query, "school") };
  const {
    name,
    grade,
    schoolId,
    seats,
    held,
    offered,
    waiting: waitingCount,
    quotas,
  } = (await seatOverview(visitor, { yearId: round.yearId, ...scope }))[0] ?? notFound();
  const { seated, waiting } = await viewSchoolSeats(visitor, round, scope);
  const here = `?${new URLSearchParams({ grade, school: schoolId })}`;
  const child = {
    heading: "Child",
    cell: (row: SeatedChild | WaitingChild) => (
      <Link className="link inline-block py-0.5" href={`/admin/rounds/${row.roundId}/seats/${row.id}`}>
        <bdi>{fullNameOf(row, t)}</bdi>
      </Link>
    ),
  };
  const answer = ({ status, acceptedAt, lapsesAt, attendance }: SeatedChild): ReactNode =>
    attendance ? (
      <AttendanceTag attendance={attendance} />
    ) : status === "offered" ? (
      <Tag tone="info">Offered{lapsesAt && ` until ${when(lapsesAt)}`}</Tag>
    ) : (
      <Tag tone={acceptedAt ? "good" : "warn"}>{acceptedAt ? "Accepted" : "Not answered"}</Tag>
    );

  return (
    <>
      <PageHeader title={`${name}, ${t("common.grade", { grade })}`} caption={caption} back={back}>
        {quotas.length > 0 && `Quotas: ${quotas.map(([type, cap]) => `${type} ${cap}`).join(", ")}.`}
      </PageHeader>
      <Figures
        figures={[
          ["Seats", count(seats)],
          ["Filled", count(held)],
          ["Offers open", count(offered)],
          ["Waiting", count(waitingCount)],
        ]}
      />
      <div className="card">
        {may(visitor, "oversee", onRound(round.id)) && (
          <>
            <ExportLinks label="Roster" href={`${back.href}/exports/roster`} query={here} />
            <ExportLinks label="Waiting list" href={`${back.href}/exports/waiting-list`} query={here} />
          </>
        )}
        <Link href={`${back.href}/letters${here}`} className="link inline-block py-1.5">
          Letters for families without email or texts
        </Link>
        {live && canManage && (
          <Disclosure key={seats} summary="Add seats">
            <AddSeatsForm
              types={quotas.map(([type]) => type)}
              action={addSeatsAction.bind(null, round.id, grade, schoolId)}
            />
          </Disclosure>
        )}
      </div>
      <h2>Roster</h2>
      {seated.length === 0 ? (
        <p>Nobody has a seat here.</p>
      ) : (
        <Table
          caption="Roster"
          rows={seated}
          columns={[
            child,
            { heading: "From", cell: ({ source }) => SOURCES[source] },
            { heading: "Answer", cell: answer },
          ]}
        />
      )}
      <h2>Waiting list</h2>
      {waiting.length === 0 ? (
        <p>Nobody is waiting.</p>
      ) : (
        <Table
          caption="Waiting list"
          rows={waiting}
          columns={[
            { heading: "Place", cell: ({ place }) => place },
            child,
            { heading: "Tier", cell: ({ tier }) => tier ?? "Joined late" },
          ]}
        />
      )}
      {waitingCount > WAITING_SHOWN && <p>These are the first {WAITING_SHOWN}. The export has them all.</p>}
    </>
  );
}
