import type { ReactNode } from "react";
import { saveAnswersAction } from "@/app/family/[applicationId]/actions";
import { atHomePage, type ChildProps } from "@/app/family/[applicationId]/child-page";
import { AnswersForm } from "@/components/applications/answer-fields";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { answerValues, listAnswers } from "@/lib/server/applications/answers";

export default async function QuestionsPage(props: ChildProps): Promise<ReactNode> {
  const { own, child, round, t, back } = await atHomePage(props);
  return (
    <div className="page-narrow">
      <PageHeader title={t("tasks.questions")} back={back} />
      <ClientMessages sections={["answers"]}>
        <AnswersForm
          questions={round.policy.questions ?? []}
          answers={answerValues(await listAnswers(own))}
          action={saveAnswersAction.bind(null, child.id)}
        />
      </ClientMessages>
    </div>
  );
}
