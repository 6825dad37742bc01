import type { ReactNode } from "react";
import { ChildForm } from "@/components/applications/child-form";
import { childFormOptions } from "@/components/applications/child-form-options";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { listSchools } from "@/lib/server/schools/list-schools";
import { getYear } from "@/lib/server/years/year";
import { correctDetailsAction } from "../actions";
import { type ChildProps, openChildPage } from "../child-page";

export default async function DetailsPage(props: ChildProps): Promise<ReactNode> {
  const { child, round, t, back } = await openChildPage(props);
  const values = {
    firstName: child.firstName ?? "",
    lastName: child.lastName ?? "",
    birthDate: child.birthDate ?? "",
    grade: child.grade,
    claimedSchool: child.claimedSchool ?? "",
  };
  return (
    <div className="page-narrow">
      <PageHeader title={t("tasks.details")} back={back} />
      <ClientMessages sections={["child"]}>
        <ChildForm
          values={values}
          {...childFormOptions(await listSchools(round), round.policy, await getYear(round.yearId))}
          action={correctDetailsAction.bind(null, child.id)}
        />
      </ClientMessages>
    </div>
  );
}
