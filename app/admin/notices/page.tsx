import type { ReactNode } from "react";
import { ChannelForecast } from "@/components/notices/channel-forecast";
import { MailRateForm } from "@/components/notices/mail-rate-form";
import { ActionButton } from "@/components/ui/action-button";
import { EmptyState } from "@/components/ui/empty-state";
import { Figures } from "@/components/ui/figures";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { Table } from "@/components/ui/table";
import { Tag } from "@/components/ui/tag";
import { DISTRICT, may } from "@/lib/domain/access/access-rules";
import { channelOf } from "@/lib/domain/platform/channels";
import { requireVisitor } from "@/lib/server/access/request";
import { currentDistrict } from "@/lib/server/district/current-district";
import { forecastNotices } from "@/lib/server/notices/forecast";
import { reviewNotices } from "@/lib/server/notices/manage-notices";
import { resendNoticesAction, setMailRateAction } from "./actions";

export default async function NoticesPage(): Promise<ReactNode> {
  const visitor = await requireVisitor("oversee");
  const [{ total, sent, failed, problems }, forecasts, district] = await Promise.all([
    reviewNotices(visitor),
    forecastNotices(visitor),
    currentDistrict(),
  ]);
  const canManage = may(visitor, "manage", DISTRICT);
  return (
    <div className="space-y-6">
      <PageHeader title="Notices">
        A notice to a family waits here until its service takes it. While that service is down, nothing is lost.
      </PageHeader>
      <Figures
        figures={[
          ["Sent", count(sent)],
          ["Waiting", count(total - sent - failed)],
          ["Failed", count(failed)],
        ]}
      />
      {forecasts.map((forecast) => (
        <ChannelForecast key={forecast.channel} forecast={forecast} timeZone={district.timeZone} />
      ))}
      {problems.length === 0 ? (
        <EmptyState title="No notice has a problem" />
      ) : (
        <>
          <Table
            caption="Notices with a problem"
            rows={problems}
            columns={[
              {
                heading: "To",
                cell: ({ email, channel }) => (
                  <>
                    <bdi>{email}</bdi>
                    {channel !== channelOf(email) && `, by ${channel}`}
                  </>
                ),
              },
              {
                heading: "Notice",
                cell: ({ kind }) => kind.replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`),
              },
              { heading: "What the service said", cell: ({ failure }) => failure },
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
          <MailRateForm
            values={{ mailPerMinute: String(district.mailPerMinute), mailPerDay: String(district.mailPerDay ?? "") }}
            action={setMailRateAction}
          />
        </div>
      )}
    </div>
  );
}
