import type { ReactNode } from "react";
import { ApplicationForm } from "@/components/applications/application-form";
import { PageHeader } from "@/components/ui/page-header";
import { applicationValues } from "@/lib/server/applications/paper-applications";
import { correctAction } from "../../actions";
import { applicationOptions, childPage, type ChildProps } from "../../child-page";

export default async function CorrectPage(props: ChildProps): Promise<ReactNode> {
  const { round, child, caption, back } = await childPage(props, "casework");
  return (
    <div className="max-w-2xl">
      <PageHeader title="Correct the application" caption={caption} back={back}>
        If you change the grade or the schools, your list replaces the family’s and counts as submitted.
      </PageHeader>
      <ApplicationForm
        {...await applicationOptions(round)}
        values={applicationValues(child)}
        action={correctAction.bind(null, round.id, child.id)}
      />
    </div>
  );
}
