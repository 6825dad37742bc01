import type { ReactNode } from "react";
import { MECHANISM_NAMES } from "@/components/rounds/mechanism-words";
import { PolicyEditor } from "@/components/rounds/policy-editor";
import { PolicyWords } from "@/components/rounds/policy-words";
import { ClientMessages } from "@/components/ui/client-messages";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { isUnfrozen } from "@/lib/domain/rounds/round-states";
import { schoolNames } from "@/lib/server/schools/school-names";
import { hasSchoolQuotas } from "@/lib/server/schools/school-quotas";
import { readPolicyFileAction, savePolicyAction } from "../../actions";
import { roundPage, type RoundProps } from "../round-page";

export default async function PolicyPage(props: RoundProps): Promise<ReactNode> {
  const { round, href, caption, canManage } = await roundPage(props, "read");
  const { id, state, policy } = round;
  const shown = { policy, schools: await schoolNames(id), hasSchoolQuotas: await hasSchoolQuotas(id) };
  return (
    <>
      <PageHeader title="Policy" caption={caption}>
        {state === "draft"
          ? "It locks when the round opens. There is no limit on lists and no bonus for a first choice, because either would make honest ranking unsafe."
          : `${MECHANISM_NAMES[policy.mechanism]}. The policy became public and locked when the round opened.`}
        {canManage && state !== "draft" && isUnfrozen(state) && (
          <>
            {" "}
            <Link href={`${href}/amend/policy`}>Amend it</Link>
          </>
        )}
      </PageHeader>
      {canManage && state === "draft" ? (
        <ClientMessages sections={["policy", "priority", "how"]}>
          <PolicyEditor
            {...shown}
            action={savePolicyAction.bind(null, id)}
            readFile={readPolicyFileAction.bind(null, id)}
          />
        </ClientMessages>
      ) : (
        <section className="card space-y-3">
          <h2>What families read</h2>
          <PolicyWords {...shown} />
        </section>
      )}
      <p>
        <a href={`${href}/downloads/policy.json`} className="link">
          Download the saved policy
        </a>{" "}
        to run it with <code>fairseat assign --policy</code>.
      </p>
    </>
  );
}
