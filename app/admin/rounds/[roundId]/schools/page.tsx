import type { ReactNode } from "react";
import { queryPage, queryText } from "@/app/routing";
import { officeSchoolHref } from "@/components/casework/casework-words";
import { Button, ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { Table } from "@/components/ui/table";
import { searchText } from "@/lib/domain/platform/search-text";
import { isUnfrozen } from "@/lib/domain/rounds/round-states";
import type { School } from "@/lib/domain/schools/school";
import { listSchools } from "@/lib/server/schools/list-schools";
import { roundPage, type RoundProps } from "../round-page";

const SCHOOLS_PER_PAGE = 50;

const seatsOf = (schools: School[]): string =>
  count(schools.flatMap(({ grades }) => grades).reduce((sum, { seats }) => sum + seats, 0));

export default async function SchoolsPage(props: RoundProps): Promise<ReactNode> {
  const { round, href, caption, canManage } = await roundPage(props, "read");
  const [schools, query] = await Promise.all([listSchools(round), props.searchParams]);
  const [text, page] = [queryText(query, "text"), queryPage(query)];
  const shown = searchText(schools, text, ({ id, name }) => `${id} ${name}`);
  return (
    <>
      <PageHeader title="Schools" caption={caption}>
        Schools: {count(schools.length)}. Seats: {seatsOf(schools)}. Open a school for its seats and its applicants’
        tiers.
      </PageHeader>
      <div className="flex flex-wrap justify-between gap-3">
        <form role="search" className="flex min-w-0 gap-3">
          <input
            name="text"
            type="search"
            aria-label="School’s name or id"
            placeholder="Name or id"
            defaultValue={text}
            className="input"
          />
          <Button type="submit">Search</Button>
        </form>
        {canManage && isUnfrozen(round.state) && (
          <ButtonLink variant="secondary" href={`${href}/schools/new`}>
            Add a school
          </ButtonLink>
        )}
      </div>
      {shown.length === 0 ? (
        <EmptyState title={text ? "No school matches" : "No schools yet"}>
          {!text && <p>An admin can add them here, or import a spreadsheet.</p>}
        </EmptyState>
      ) : (
        <Table
          caption="Schools"
          rows={shown.slice((page - 1) * SCHOOLS_PER_PAGE, page * SCHOOLS_PER_PAGE)}
          columns={[
            { heading: "School", cell: ({ id, name }) => <Link href={officeSchoolHref(href, id)}>{name}</Link> },
            { heading: "Id", cell: ({ id }) => id },
            { heading: "Grades", cell: ({ grades }) => grades.map(({ grade }) => grade).join(", ") || "None" },
            { heading: "Seats", cell: (school) => seatsOf([school]), numeric: true },
          ]}
        />
      )}
      <Pager page={page} size={SCHOOLS_PER_PAGE} total={shown.length} query={{ text }} />
    </>
  );
}
