import type { ReactNode } from "react";
import { MailRateForm } from "@/components/notices/mail-rate-form";
import { ActionButton } from "@/components/ui/action-button";
import { EmptyState } from "@/components/ui/empty-state";
import { Figures } from "@/components/ui/figures";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { Table } from "@/components/ui/table";
import { Tag } from "@/components/ui/tag";
import { DISTRICT, may } from "@/lib/domain/access/access-rules";
import { requireVisitor } from "@/lib/server/access/request";
import { currentDistrict } from "@/lib/server/district/current-district";
import { reviewNotices } from "@/lib/server/notices/manage-notices";
import { resendNoticesAction, setMailRateAction } from "./actions";

export default async function NoticesPage(): Promise<ReactNode> {
  const visitor = await requireVisitor("oversee");
  const [{ total, sent, failed, problems }, district] = await Promise.all([reviewNotices(visitor), currentDistrict()]);
  const canManage = may(visitor, "manage", DISTRICT);
  return (
    <div className="space-y-6">
      <PageHeader title="Notices">
        Mail to families waits here until the mail server takes it. While that server is down, nothing is lost.
      </PageHeader>
      <Figures
        figures={[
          ["Sent", count(sent)],
          ["Waiting", count(total - sent - failed)],
          ["Failed", count(failed)],
          ["Most a minute", count(district.mailPerMinute)],
        ]}
      />
      {problems.length === 0 ? (
        <EmptyState title="No notice has a problem" />
      ) : (
        <>
          <Table
            caption="Notices with a problem"
            rows={problems}
            columns={[
              { heading: "To", cell: ({ email }) => <bdi>{email}</bdi> },
              {
                heading: "Notice",
                cell: ({ kind }) => kind.replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`),
              },
              { heading: "What the mail server said", cell: ({ failure }) => failure },
              { heading: "Tries", numeric: true, cell: ({ attempts }) => attempts },
              {
                heading: "State",
                cell: ({ failedAt }) => (
                  <Tag tone={failedAt ? "bad" : "warn"}>{failedAt ? "Failed" : "Will try again"}</Tag>
                ),
              },
              {
                heading: "Action",
                cell: ({ id }) =>
                  canManage && (
                    <ActionButton small variant="secondary" action={resendNoticesAction.bind(null, id)}>
                      Send again
                    </ActionButton>
                  ),
              },
            ]}
          />
          {canManage && (
            <ActionButton action={resendNoticesAction.bind(null, null)}>Send all of these again</ActionButton>
          )}
        </>
      )}
      {canManage && (
        <div className="card max-w-2xl">
          <MailRateForm rate={district.mailPerMinute} action={setMailRateAction} />
        </div>
      )}
    </div>
  );
}
