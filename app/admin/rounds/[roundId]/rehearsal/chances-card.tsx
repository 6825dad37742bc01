import type { ReactNode } from "react";
import type { RoundPage } from "@/app/admin/rounds/[roundId]/round-page";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { count } from "@/components/ui/office-words";
import { UploadFiles } from "@/components/ui/upload-files";
import { isUnfrozen } from "@/lib/domain/rounds/round-states";
import { chanceStatus } from "@/lib/server/chances/view-chances";

const TABLES = ".csv,.xlsx";

export async function ChancesCard({ visitor, round, href, canManage, when }: RoundPage): Promise<ReactNode> {
  const { hasFile, earlier, grades } = await chanceStatus(visitor, round);
  const source = hasFile ? "the file that was imported" : earlier && `“${earlier}”`;
  const children = grades.reduce((sum, grade) => sum + grade.children, 0);
  return (
    <Card title="Chances that families see">
      <p>
        {!source
          ? "There are no earlier applicants, so families are given no figure."
          : grades[0]
            ? `Simulated on ${when(grades[0].createdAt)} from ${count(children)} applicants of ${source}, in grades ${grades.map(({ grade }) => grade).join(", ")}.`
            : `They are simulated from ${source}, in the background, when the round opens or changes.`}
      </p>
      {canManage && isUnfrozen(round.state) && (
        <Disclosure summary="Use a file of earlier applications">
          <UploadFiles
            url={`${href}/rehearsal/past`}
            submitLabel="Use these files"
            busyLabel="Reading…"
            inputs={[
              {
                name: "applications",
                label: "Last year’s applications",
                accept: TABLES,
                hint: "Names, IDs and addresses are not kept. Choose no file to stop using one.",
              },
              {
                name: "schools",
                label: "Last year’s schools (optional)",
                accept: TABLES,
                hint: "Needed if a school has opened or closed since.",
              },
            ]}
          />
        </Disclosure>
      )}
    </Card>
  );
}
