import { getTranslations } from "next-intl/server";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { type Query, queryText, type RouteProps } from "@/app/routing";
import { fullNameOf } from "@/components/households/child-words";
import { ComingChildren } from "@/components/seats/coming-children";
import { ExportLinks } from "@/components/seats/export-links";
import { EmptyState } from "@/components/ui/empty-state";
import { Figures } from "@/components/ui/figures";
import { Link } from "@/components/ui/link";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { Pills } from "@/components/ui/pills";
import { Table } from "@/components/ui/table";
import { may, onSchool } from "@/lib/domain/access/access-rules";
import { requireVisitor } from "@/lib/server/access/request";
import type { Visitor } from "@/lib/server/access/sessions";
import { scoringRounds } from "@/lib/server/applications/scores";
import { listProfiles } from "@/lib/server/schools/profiles";
import { viewSchoolDesk, yearsOfSchool } from "@/lib/server/seats/school-desk";
import type { Year } from "@/lib/server/years/year";
import { markAttendanceAction } from "./actions";

const LINE_SHOWN = 20;

async function YearAtSchool({
  visitor,
  schoolId,
  year,
  query,
}: {
  visitor: Visitor;
  schoolId: string;
  year: Year;
  query: Query;
}): Promise<ReactNode> {
  const [t, { grades, applied, coming, waiting }] = await Promise.all([
    getTranslations(),
    viewSchoolDesk(visitor, schoolId, year.id),
  ]);
  const here = { school: schoolId, year: String(year.id) };
  const shown = grades.find(({ grade }) => grade === queryText(query, "grade")) ?? grades[0];
  const inGrade = <Row extends { grade: string }>(rows: Row[]): Row[] =>
    rows.filter(({ grade }) => grade === shown?.grade);
  const mark = may(visitor, "keepSchool", onSchool(schoolId)) ? markAttendanceAction.bind(null, schoolId) : undefined;
  return (
    <>
      {!shown ? (
        <EmptyState title="Children appear here when results are published" />
      ) : (
        <>
          {grades.length > 1 && (
            <Pills
              label="Grades"
              pills={grades.map(({ grade }) => ({
                href: `?${new URLSearchParams({ ...here, grade })}`,
                label: t("common.grade", { grade }),
                current: grade === shown.grade,
              }))}
            />
          )}
          <Figures
            figures={[
              ["Seats", count(shown.seats)],
              ["Held", count(shown.held)],
              ["Offered", count(shown.offered)],
              ["Waiting", count(shown.waiting)],
            ]}
          />
          <section className="space-y-3">
            <h2>Coming to {t("common.grade", { grade: shown.grade })}</h2>
            <ExportLinks
              label="All grades, with contacts"
              href="/school/exports/roster"
              query={`?${new URLSearchParams(here)}`}
            />
            {mark && <p className="text-muted">A no-show keeps her seat until the district office releases it.</p>}
            {inGrade(coming).length === 0 ? (
              <p>Nobody has a seat here yet.</p>
            ) : (
              <ComingChildren coming={inGrade(coming)} mark={mark} />
            )}
          </section>
          <section className="space-y-3">
            <h2>Waiting line</h2>
            {inGrade(waiting).length === 0 ? (
              <p>Nobody is waiting.</p>
            ) : (
              <>
                <ExportLinks
                  label="All grades, in order"
                  href="/school/exports/waiting-list"
                  query={`?${new URLSearchParams(here)}`}
                />
                <Table
                  caption="Children in line"
                  rows={inGrade(waiting).slice(0, LINE_SHOWN)}
                  columns={[
                    { heading: "Place", cell: ({ place }) => place },
                    { heading: "Child", cell: (row) => <bdi>{fullNameOf(row, t)}</bdi> },
                    { heading: "Student ID", cell: ({ studentId }) => studentId },
                  ]}
                />
                {shown.waiting > LINE_SHOWN && <p>These are the first {LINE_SHOWN}. The download has them all.</p>}
              </>
            )}
          </section>
        </>
      )}
      {applied.length > 0 && (
        <section className="space-y-3">
          <h2>How many applied</h2>
          <Table
            caption="Children who listed this school"
            rows={applied}
            columns={[
              { heading: "Round", cell: ({ round }) => round },
              { heading: "Grade", cell: ({ grade }) => grade },
              { heading: "Children", numeric: true, cell: ({ children }) => count(children) },
            ]}
          />
        </section>
      )}
    </>
  );
}

/** For a school's own staff. The district office can read it too. */
export default async function MySchoolPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const visitor = await requireVisitor();
  const [query, schools] = await Promise.all([searchParams, listProfiles(visitor)]);
  const wanted = queryText(query, "school");
  const school = (wanted ? schools.find(({ id }) => id === wanted) : schools[0]) ?? notFound();
  const years = await yearsOfSchool(visitor, school.id);
  const year = years.find(({ id }) => String(id) === queryText(query, "year")) ?? years[0];
  const link = (to: Record<string, string>): string => `?${new URLSearchParams({ school: school.id, ...to })}`;
  return (
    <div className="page space-y-6 *:max-w-4xl">
      <PageHeader title={school.name} caption={year && <bdi>{year.name}</bdi>} />
      {visitor.role === "school" && schools.length > 1 && (
        <Pills
          label="Schools"
          pills={schools.map(({ id, name }) => ({
            href: link({ school: id }),
            label: name,
            current: id === school.id,
          }))}
        />
      )}
      {years.length > 1 && (
        <Pills
          label="School years"
          pills={years.map(({ id, name }) => ({
            href: link({ year: String(id) }),
            label: name,
            current: id === year?.id,
          }))}
        />
      )}
      {may(visitor, "keepSchool", onSchool(school.id)) && (
        <Link href={`/school/profile${link({})}`} className="link inline-block py-1">
          Edit the school’s public profile
        </Link>
      )}
      {(await scoringRounds(visitor, school.id)).length > 0 && (
        <p>
          <Link href={`/school/scores${link({})}`}>Scores of the audition or exam</Link>
        </p>
      )}
      {year ? (
        <YearAtSchool {...{ visitor, year, query }} schoolId={school.id} />
      ) : (
        <EmptyState title="No school year is open" />
      )}
    </div>
  );
}
