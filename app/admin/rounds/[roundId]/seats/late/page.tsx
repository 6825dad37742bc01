import type { ReactNode } from "react";
import { ChildForm } from "@/components/applications/child-form";
import { gradesOf } from "@/components/applications/child-form-options";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { listSchools } from "@/lib/server/schools/list-schools";
import type { RoundProps } from "../../round-page";
import { enterLateChildAction } from "../actions";
import { seatsPage } from "../seats-page";

export default async function LateApplicationPage(props: RoundProps): Promise<ReactNode> {
  const { round, caption, back } = await seatsPage(props, "casework");
  return (
    <div className="max-w-2xl">
      <PageHeader title="Enter a late application" caption={caption} back={back}>
        The child gets no lottery number. Next you can ask for a free seat for her, or put her at the end of waiting
        lists.
      </PageHeader>
      <ClientMessages sections={["child"]}>
        <ChildForm
          grades={gradesOf(await listSchools(round))}
          currentSchools={null}
          action={enterLateChildAction.bind(null, round.id)}
        />
      </ClientMessages>
    </div>
  );
}
