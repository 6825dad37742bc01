import type { ReactNode } from "react";
import { roundPage, type RoundProps } from "@/app/admin/rounds/[roundId]/round-page";
import { MessageForm } from "@/components/casework/message-form";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { count, momentText } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { may, onRound } from "@/lib/domain/access/access-rules";
import { audiencesFor } from "@/lib/domain/casework/message-form";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { compareGrades } from "@/lib/domain/schools/grades";
import { listSentMessages } from "@/lib/server/casework/send-message";
import { currentDistrict } from "@/lib/server/district/current-district";
import { englishName, languages } from "@/lib/server/platform/languages";
import { listSchools } from "@/lib/server/schools/list-schools";
import { sendMessageAction } from "./actions";

export default async function MessagesPage(props: RoundProps): Promise<ReactNode> {
  const { visitor, round } = await roundPage(props, "read");
  const [sent, schools, { timeZone }] = await Promise.all([
    listSentMessages(visitor, round.id),
    listSchools(round),
    currentDistrict(),
  ]);
  const choices = Array.from(languages().keys(), (locale) => ({ locale, name: englishName(locale) }));
  return (
    <div className="max-w-2xl space-y-6">
      <PageHeader title="Messages">
        Write to a group of this round’s families. Each guardian gets it once, in their own language.
      </PageHeader>
      {may(visitor, "manage", onRound(round.id)) && (
        <Card title="A new message">
          <MessageForm
            groups={audiencesFor(hasReached(round.state, "published"))}
            schools={schools.map(({ id, name }) => ({ value: id, label: name }))}
            grades={[...new Set(schools.flatMap(({ grades }) => grades.map(({ grade }) => grade)))].sort(compareGrades)}
            languages={choices.toSorted((a, b) => Number(b.locale === "en") - Number(a.locale === "en"))}
            action={sendMessageAction.bind(null, round.id)}
          />
        </Card>
      )}
      {sent.length === 0 && <EmptyState title="No message has been sent" />}
      {sent.map(({ id, audience, children, createdAt, wordings }) => (
        <Card key={id} title={wordings.en.subject}>
          <p className="text-muted text-sm">
            {audience} · Children: {count(children)} · {momentText(createdAt, timeZone)}
          </p>
          <p className="whitespace-pre-wrap">{wordings.en.body}</p>
        </Card>
      ))}
    </div>
  );
}
