import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { queryPage, queryText } from "@/app/routing";
import { TierTables } from "@/components/casework/school-tiers";
import { criterionName } from "@/components/rounds/tier-words";
import { SchoolForm, SeatsForm } from "@/components/schools/school-forms";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { ReasonForm } from "@/components/ui/reason-form";
import { SummaryList } from "@/components/ui/summary-list";
import { Table } from "@/components/ui/table";
import { walksByStreets } from "@/lib/domain/rounds/policy";
import { isUnfrozen } from "@/lib/domain/rounds/round-states";
import { factColumns } from "@/lib/files/applications/application-columns";
import { PAGE_SIZE } from "@/lib/server/applications/conditions";
import { schoolTiers } from "@/lib/server/casework/school-tiers";
import { translatorFor } from "@/lib/server/platform/languages";
import { listSchools } from "@/lib/server/schools/list-schools";
import { roundPage, type RoundProps } from "../../round-page";
import { editSchoolAction, removeGradeAction, removeSchoolAction, seatsAction } from "../actions";

const DANGER = { variant: "danger", small: true } as const;

export default async function SchoolPage(props: RoundProps): Promise<ReactNode> {
  const { visitor, round, href, caption, canManage } = await roundPage(props, "read");
  const query = await props.searchParams;
  const school = (await listSchools(round, [queryText(query, "id")]))[0] ?? notFound();
  const { id, grades, location } = school;
  const offer = grades.find(({ grade }) => grade === query.grade) ?? grades[0];
  const page = queryPage(query);
  const tiers = offer && (await schoolTiers(visitor, round, school, { grade: offer.grade, page }));
  const editable = canManage && isUnfrozen(round.state);
  const needsReason = round.state !== "draft";
  const saveSeats = seatsAction.bind(null, round.id, id);
  const radius = location
    ? `Within ${round.policy.walkMiles} mi${walksByStreets(round.policy) ? " along streets" : ""}`
    : "None by distance";
  return (
    <div className="max-w-3xl space-y-6">
      <PageHeader title={school.name} caption={caption} back={{ href: `${href}/schools`, label: "All schools" }} />
      <Card title="Grades and seats">
        {offer ? (
          <Table
            caption="Grades and seats"
            rows={grades}
            columns={[
              {
                heading: "Grade",
                cell: ({ grade }) =>
                  grade === offer.grade ? (
                    <strong>Grade {grade}</strong>
                  ) : (
                    <Link href={`?${new URLSearchParams({ id, grade })}`}>Grade {grade}</Link>
                  ),
              },
              { heading: "Quotas", cell: ({ quotas }) => quotas?.map((quota) => quota.join(": ")).join(", ") ?? "–" },
              { heading: "Seats", cell: ({ seats }) => seats, numeric: true },
            ]}
          />
        ) : (
          <p className="text-muted">Families cannot list this school until it has a grade.</p>
        )}
        {editable && offer && (
          <div key={offer.grade} className="mb-0">
            <Disclosure summary={`Change grade ${offer.grade}’s seats or quotas`}>
              <SeatsForm
                facts={factColumns(round.policy).map(({ name }) => ({
                  value: name,
                  label: criterionName(name, round.policy, translatorFor("en")),
                }))}
                offer={offer}
                needsReason={needsReason}
                action={saveSeats}
              />
            </Disclosure>
            <Disclosure summary={`Remove grade ${offer.grade}`}>
              <ReasonForm
                readBy="public"
                needsReason={needsReason}
                submitLabel="Remove the grade"
                submitLook={DANGER}
                action={removeGradeAction.bind(null, round.id, id, offer.grade)}
              />
            </Disclosure>
          </div>
        )}
        {editable && (
          <Disclosure key={`add ${grades.length}`} summary="Add a grade">
            <SeatsForm
              facts={factColumns(round.policy).map(({ name }) => ({
                value: name,
                label: criterionName(name, round.policy, translatorFor("en")),
              }))}
              needsReason={needsReason}
              action={saveSeats}
            />
          </Disclosure>
        )}
      </Card>
      {offer && tiers && (
        <Card title={`Tiers in grade ${offer.grade}`}>
          <TierTables tiers={tiers} policy={round.policy} href={href} />
          <Pager page={page} size={PAGE_SIZE} total={tiers.total} query={{ id, grade: offer.grade }} />
        </Card>
      )}
      <Card title="Details">
        <SummaryList
          rows={[
            { label: "Id", value: id },
            school.campusId !== null && { label: "Campus", value: school.campusId },
            school.address !== null && { label: "Address", value: school.address },
            {
              label: "Coordinates",
              value: location ? `${location.latitude.toFixed(5)}, ${location.longitude.toFixed(5)}` : "None",
            },
            { label: "Walk zone", value: school.walkZone ? "Imported polygon" : radius },
            school.attendanceArea && { label: "Attendance area", value: "Imported polygon" },
          ]}
        />
        {editable && (
          <div>
            <Disclosure summary="Change the details">
              <>
                <Link
                  href={`/school/profile?${new URLSearchParams({ school: school.id })}`}
                  className="link inline-block py-1"
                >
                  Edit its photos, programs and hours
                </Link>
                {school.scored && (
                  <Link
                    href={`/school/scores?${new URLSearchParams({ school: school.id, round: String(round.id) })}`}
                    className="link block py-1"
                  >
                    Enter its scores
                  </Link>
                )}
                <SchoolForm school={school} needsReason={needsReason} action={editSchoolAction.bind(null, round.id)} />
              </>
            </Disclosure>
            <Disclosure summary="Remove this school">
              <ReasonForm
                readBy="public"
                needsReason={needsReason}
                submitLabel="Remove the school"
                submitLook={DANGER}
                action={removeSchoolAction.bind(null, round.id, id)}
              />
            </Disclosure>
          </div>
        )}
      </Card>
    </div>
  );
}
