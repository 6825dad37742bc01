import type { ReactNode } from "react";
import { PolicyAmendment } from "@/components/rounds/policy-editor";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { schoolNames } from "@/lib/server/schools/school-names";
import { hasSchoolQuotas } from "@/lib/server/schools/school-quotas";
import { amendPolicyAction } from "../../../actions";
import { roundPage, type RoundProps } from "../../round-page";

export default async function AmendPolicyPage(props: RoundProps): Promise<ReactNode> {
  const { round, href, caption } = await roundPage(props, "manage");
  const { id, policy } = round;
  return (
    <>
      <PageHeader title="Amend the policy" caption={caption} back={{ href: `${href}/amend`, label: "Amend" }}>
        Every family is told, and the earlier rules stay on the public record.
      </PageHeader>
      <ClientMessages sections={["policy", "priority", "how"]}>
        <PolicyAmendment
          policy={policy}
          schools={await schoolNames(id)}
          hasSchoolQuotas={await hasSchoolQuotas(id)}
          action={amendPolicyAction.bind(null, id)}
          next={`${href}/amend`}
        />
      </ClientMessages>
    </>
  );
}
