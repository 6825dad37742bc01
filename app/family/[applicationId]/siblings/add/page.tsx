import type { ReactNode } from "react";
import { atHomePage } from "@/app/family/[applicationId]/child-page";
import { schoolOptions } from "@/components/applications/child-form-options";
import { SiblingForm } from "@/components/applications/sibling-form";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { listSchools } from "@/lib/server/schools/list-schools";
import { claimSiblingAction } from "../../actions";
import type { ChildProps } from "../../child-page";

export default async function AddSiblingPage(props: ChildProps): Promise<ReactNode> {
  const { child, round, t, href } = await atHomePage(props);
  return (
    <div className="page-narrow">
      <PageHeader title={t("siblings.addTitle")} back={{ href: `${href}/siblings`, label: t("tasks.siblings") }}>
        {t("siblings.addLead")}
      </PageHeader>
      <ClientMessages sections={["child"]}>
        <SiblingForm
          schools={schoolOptions(await listSchools(round))}
          action={claimSiblingAction.bind(null, child.id)}
        />
      </ClientMessages>
    </div>
  );
}
