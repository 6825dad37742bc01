import type { ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { roundPage, type RoundProps } from "../round-page";
import { eraseRoundAction } from "./actions";

export default async function RecordsPage(props: RoundProps): Promise<ReactNode> {
  const { round, href, caption, canManage } = await roundPage(props, "oversee");
  const erased = round.erasedAt !== null;
  return (
    <div className="max-w-2xl space-y-6">
      <PageHeader title="Records" caption={caption} />
      <section className="card space-y-2">
        <h2>All that is held on one child</h2>
        <p>
          Open her page under <Link href={`${href}/applicants`}>Applicants</Link> and choose “Download her whole
          record”.
        </p>
      </section>
      <section className="card space-y-3">
        <h2>Erase personal details</h2>
        <p>
          This erases names, birth dates, addresses, guardians, sibling claims, messages and the roster. Student IDs,
          lists, tiers, types, seats, the audit log and staff’s reasons stay, so the audit bundle still verifies.
        </p>
        {erased && <Callout tone="good" role="status" title="This round's personal details are erased." />}
        {round.state !== "finished" && <p className="font-medium">It is possible once the round is finished.</p>}
        {round.state === "finished" && !erased && canManage && (
          <ConfirmButton
            variant="danger"
            label="Erase personal details"
            confirmLabel="Yes, erase them"
            action={eraseRoundAction.bind(null, round.id)}
          >
            Families will no longer see this round. It cannot be undone, and it does not reach into backups.
          </ConfirmButton>
        )}
      </section>
    </div>
  );
}
