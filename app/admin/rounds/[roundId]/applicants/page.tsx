import type { ReactNode } from "react";
import { queryPage, queryText } from "@/app/routing";
import { childHref, childName, GROUP_NAMES, listStatus } from "@/components/casework/casework-words";
import { Button, ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { Table } from "@/components/ui/table";
import { may, onRound } from "@/lib/domain/access/access-rules";
import { PAGE_SIZE } from "@/lib/server/applications/conditions";
import { searchApplicants } from "@/lib/server/casework/search-applicants";
import { roundPage, type RoundProps } from "../round-page";
import { canCorrect } from "./child-page";

export default async function ApplicantsPage(props: RoundProps): Promise<ReactNode> {
  const office = await roundPage(props, "read");
  const { visitor, round, href, caption } = office;
  const query = await props.searchParams;
  const [text, show, page] = [queryText(query, "text"), queryText(query, "show"), queryPage(query)];
  const { children, total } = await searchApplicants(visitor, round.id, { text, show, page });
  return (
    <>
      <PageHeader title="Applicants" caption={caption} />
      <form role="search" className="grid grid-cols-1 items-end gap-3 sm:grid-cols-[minmax(0,3fr)_minmax(0,2fr)_auto]">
        <label className="font-semibold">
          Name, ID, address or guardian’s email
          <input name="text" type="search" defaultValue={text} autoComplete="off" className="input mt-1 font-normal" />
        </label>
        <label className="font-semibold">
          Show
          <select name="show" defaultValue={show} className="input mt-1 font-normal">
            {Object.entries({ "": "Everyone", ...GROUP_NAMES }).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </select>
        </label>
        <Button type="submit">Search</Button>
      </form>
      <div className="flex flex-wrap items-center justify-between gap-3">
        <p className="text-muted grow">Found: {count(total)}</p>
        {may(visitor, "oversee", onRound(round.id)) && (
          <a href={`${href}/downloads/applicants.csv`} className="link py-1">
            Download all
          </a>
        )}
        {canCorrect(office) && (
          <ButtonLink small variant="secondary" href={`${href}/applicants/new`}>
            Enter a paper application
          </ButtonLink>
        )}
      </div>
      {children.length === 0 ? (
        <EmptyState title={text || show ? "No child matches" : "No applicants yet"}>
          {text && <p>Try fewer words, or part of a name.</p>}
        </EmptyState>
      ) : (
        <Table
          caption="Applicants"
          rows={children}
          columns={[
            {
              heading: "Child",
              cell: (child) => (
                <>
                  <Link href={childHref(href, child.id)}>{childName(child)}</Link>
                  <span className="text-muted block">
                    {[child.studentId, child.birthDate && `born ${child.birthDate}`].filter(Boolean).join(", ")}
                  </span>
                </>
              ),
            },
            { heading: "Grade", cell: (child) => child.grade },
            { heading: "List", cell: listStatus },
          ]}
        />
      )}
      <Pager page={page} size={PAGE_SIZE} total={total} query={{ text, show }} />
    </>
  );
}
