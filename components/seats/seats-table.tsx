import type { ReactNode } from "react";
import { share } from "@/components/ui/bar-chart";
import { Link } from "@/components/ui/link";
import { count } from "@/components/ui/office-words";
import { Table } from "@/components/ui/table";
import type { SchoolSeats } from "@/lib/server/seats/seat-overview";
import { Pager } from "../ui/pager";

export type SeatCount =
  "seats" | "held" | "accepted" | "offered" | "setAside" | "waiting" | "offersMade" | "offersTaken";

export const totalOf = (rows: SchoolSeats[], key: SeatCount): number =>
  rows.reduce((total, row) => total + row[key], 0);

/** A whole city's table would hold up every other page while it is made. */
const ROWS_AT_ONCE = 200;

interface Props {
  rows: SchoolSeats[];
  counts: [heading: string, SeatCount][];
  /** The Seats page of a published round of the year, under which each school has its own. */
  seatsHref?: string;
  /** From the query's `schools`. */
  page: number;
}

export function SeatsTable({ rows, counts, seatsHref, page }: Props): ReactNode {
  return (
    <>
      <Pager
        page={page}
        size={ROWS_AT_ONCE}
        total={rows.length}
        query={{}}
        part={{ name: "schools", label: "Pages of schools" }}
      />
      <Table
        caption="Seats by school and grade"
        rows={rows.slice((page - 1) * ROWS_AT_ONCE, page * ROWS_AT_ONCE)}
        columns={[
          {
            heading: "School",
            cell: ({ name, grade, schoolId, inBook }) =>
              seatsHref && inBook ? (
                <Link
                  className="link inline-block py-0.5"
                  href={`${seatsHref}/school?${new URLSearchParams({ grade, school: schoolId })}`}
                >
                  <bdi>{name}</bdi>
                </Link>
              ) : (
                <bdi>{name}</bdi>
              ),
          },
          { heading: "Grade", cell: ({ grade }) => grade },
          ...counts.map(([heading, key]) => ({ heading, numeric: true, cell: (row: SchoolSeats) => count(row[key]) })),
          {
            heading: "Share filled",
            cell: ({ held, seats }) => (
              <span
                role="img"
                aria-label={share(held, seats)}
                className="bg-sand mt-1.5 block h-3 w-20 overflow-hidden rounded"
              >
                <span className="bg-brand block h-full" style={{ width: `${(100 * held) / Math.max(1, seats)}%` }} />
              </span>
            ),
          },
        ]}
      />
    </>
  );
}
