import type { ReactNode } from "react";
import { queryText, type RouteProps } from "@/app/routing";
import { enterScoreAction } from "@/app/school/actions";
import { ScoreForm } from "@/components/applications/score-form";
import { childName } from "@/components/casework/casework-words";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { PageHeader } from "@/components/ui/page-header";
import { Pills } from "@/components/ui/pills";
import { Table } from "@/components/ui/table";
import { UploadFiles } from "@/components/ui/upload-files";
import { may, onSchool } from "@/lib/domain/access/access-rules";
import { isUnfrozen } from "@/lib/domain/rounds/round-states";
import { requireVisitor } from "@/lib/server/access/request";
import { listEntrants, scoringRounds } from "@/lib/server/applications/scores";

export default async function ScoresPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const query = await searchParams;
  const schoolId = queryText(query, "school");
  const visitor = await requireVisitor("seeSchool", onSchool(schoolId));
  const rounds = await scoringRounds(visitor, schoolId);
  const round = rounds.find(({ id }) => String(id) === queryText(query, "round")) ?? rounds[0];
  const link = (id?: number): string => `?${new URLSearchParams({ school: schoolId, round: String(id) })}`;
  const entrants = round ? await listEntrants(visitor, schoolId, round.id) : [];
  return (
    <div className="page-narrow space-y-6">
      <PageHeader
        title="Scores"
        caption={round && <bdi>{round.name}</bdi>}
        back={{ href: `/school${link()}`, label: "Back to the school" }}
      >
        {!round
          ? "No round scores children here."
          : isUnfrozen(round.state)
            ? "A child without a score at the freeze cannot get a seat here."
            : "The round is frozen, so only late applicants can be scored."}
      </PageHeader>
      {rounds.length > 1 && (
        <Pills
          label="Rounds"
          pills={rounds.map(({ id, name }) => ({ href: link(id), label: name, current: id === round?.id }))}
        />
      )}
      {round && may(visitor, "keepSchool", onSchool(schoolId)) && (
        <Card title="Enter a score">
          <ScoreForm action={enterScoreAction.bind(null, schoolId, round.id)} />
          <Disclosure summary="Or import a file">
            <UploadFiles
              url={`/school/scores/upload${link(round.id)}`}
              submitLabel="Import the scores"
              busyLabel="Reading…"
              inputs={[
                {
                  name: "scores",
                  label: "Scores",
                  accept: ".csv,.xlsx",
                  hint: "With the columns student_id, school_id and score. Only this school’s rows are taken.",
                },
              ]}
            />
          </Disclosure>
        </Card>
      )}
      {entrants.length > 0 && (
        <Table
          caption="Children who list this school or have a score"
          rows={entrants}
          columns={[
            { heading: "Child", cell: childName },
            { heading: "Student ID", cell: ({ studentId }) => studentId },
            { heading: "Grade", cell: ({ grade }) => grade },
            { heading: "Score", numeric: true, cell: ({ score }) => score ?? <span className="text-muted">None</span> },
          ]}
        />
      )}
    </div>
  );
}
