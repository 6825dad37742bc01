import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { KeepFresh } from "@/components/ui/keep-fresh";
import { momentText } from "@/components/ui/office-words";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { PublishValues } from "@/lib/domain/rounds/round-forms";
import type { PublishRequest } from "@/lib/server/steps/request-publishing";
import type { RoundJob } from "@/lib/server/steps/round-job";
import { JobProgress } from "./job-progress";
import { PublishForm } from "./result-forms";

interface Props {
  request: PublishRequest | undefined;
  job: RoundJob | undefined;
  needsSecondAdmin: boolean;
  timeZone: string;
  /** Absent for those who may only look. */
  admin?: {
    email: string;
    request: (values: PublishValues) => Promise<ActionResult>;
    approve: (requestId: string) => Promise<ActionResult>;
    cancel: () => Promise<ActionResult>;
  };
}

function Pending({ request, job, timeZone, admin }: Props & { request: PublishRequest }): ReactNode {
  const { id, publishAt, requestedBy, approvedBy } = request;
  const time = publishAt ? `on ${momentText(publishAt, timeZone)}` : "as soon as it is approved";
  return (
    <>
      <p className="font-semibold">{job ? `Set to publish ${time}.` : "Waiting for a second admin to approve."}</p>
      <p>
        {requestedBy} asked to publish {time}. {approvedBy && `${approvedBy} approved.`}
      </p>
      {admin && !job && admin.email !== requestedBy && (
        <ConfirmButton label="Approve publishing" confirmLabel="Yes, approve" action={admin.approve.bind(null, id)}>
          Families will see these results at the time asked for, or at once if it has passed or none was set.
        </ConfirmButton>
      )}
      {admin && (
        <ActionButton variant="secondary" action={admin.cancel}>
          Cancel publishing
        </ActionButton>
      )}
      <KeepFresh everyMs={15_000} />
    </>
  );
}

export function PublishPanel(props: Props): ReactNode {
  const { request, job, admin, timeZone, needsSecondAdmin } = props;
  return (
    <section id="publish" className="card space-y-3">
      <h2>Publish</h2>
      <JobProgress job={job?.isDue ? job : undefined}>
        {request ? (
          <Pending {...props} request={request} />
        ) : admin ? (
          <PublishForm timeZone={timeZone} needsSecondAdmin={needsSecondAdmin} action={admin.request} />
        ) : (
          <p>No admin has asked to publish yet.</p>
        )}
      </JobProgress>
    </section>
  );
}
