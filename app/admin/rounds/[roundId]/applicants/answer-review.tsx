import type { ReactNode } from "react";
import type { RoundPage } from "@/app/admin/rounds/[roundId]/round-page";
import { DecisionForm } from "@/components/applications/office-forms";
import { proofHref } from "@/components/applications/proof-href";
import { SITUATION_NAMES } from "@/components/casework/casework-words";
import { Disclosure } from "@/components/ui/disclosure";
import { Tag } from "@/components/ui/tag";
import { claimOf, needsCheck } from "@/lib/domain/rounds/questions";
import type { AskedQuestion } from "@/lib/server/applications/answers";
import type { Application } from "@/lib/server/applications/application";
import { decideAnswerAction } from "./actions";
import { canCorrect } from "./child-page";

const STATUS = {
  waiting: ["warn", "Waiting"],
  confirmed: ["good", "Accepted"],
  returned: ["bad", "Returned"],
} as const;

/** One answer as the office sees it, with its proofs. */
export function AnswerReview({
  office,
  child,
  question,
  answer,
  proofs,
}: AskedQuestion & { office: RoundPage; child: Application }): ReactNode {
  const checked = answer && (needsCheck(question, answer.value) || answer.status !== "waiting");
  return (
    <div className="space-y-2">
      <p>
        <span className="text-muted block">{question.text.en}</span>
        <bdi className="me-2 font-semibold first-letter:uppercase inline-block">{answer?.value || "Not answered"}</bdi>
        {checked && <Tag tone={STATUS[answer.status][0]}>{STATUS[answer.status][1]}</Tag>} {answer?.note}
      </p>
      {question.check === "proof" && child.situation && (
        <p className="text-sm">{SITUATION_NAMES[child.situation]}, so no proof is needed.</p>
      )}
      <p className="flex flex-wrap gap-x-5 empty:hidden">
        {proofs.map(({ id, kind }, place) => (
          <a key={id} href={proofHref(child.id, id)} className="link py-1">
            Download proof {place + 1} ({kind === "pdf" ? "PDF" : "photo"})
          </a>
        ))}
      </p>
      {answer && canCorrect(office, child) && (claimOf(question, answer.value) || checked) && (
        <Disclosure key={answer.version} summary="Accept or return it">
          <DecisionForm action={decideAnswerAction.bind(null, child.id, answer.version)} />
        </Disclosure>
      )}
    </div>
  );
}
