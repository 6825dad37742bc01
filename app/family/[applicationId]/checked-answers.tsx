import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { proofHref } from "@/components/applications/proof-href";
import { ActionButton } from "@/components/ui/action-button";
import { Tag } from "@/components/ui/tag";
import { UploadFiles } from "@/components/ui/upload-files";
import { takesEdits } from "@/lib/domain/applications/child-progress";
import { PROOF_MEGABYTES, PROOFS_PER_QUESTION } from "@/lib/domain/applications/proof-limits";
import { inLanguage } from "@/lib/domain/platform/localized";
import { needsCheck } from "@/lib/domain/rounds/questions";
import { isUnfrozen } from "@/lib/domain/rounds/round-states";
import type { AskedQuestion, StoredAnswer } from "@/lib/server/applications/answers";
import type { OwnChild } from "@/lib/server/applications/own-child";
import { removeProofAction } from "./actions";

const TONES = { waiting: "info", confirmed: "good", returned: "bad", missing: "warn" } as const;

async function CheckedAnswer({
  own: { child, round },
  question,
  answer,
  proofs,
}: AskedQuestion & { own: OwnChild; answer: StoredAnswer }): Promise<ReactNode> {
  const [t, locale] = await Promise.all([getTranslations("answers"), getLocale()]);
  const takesProof =
    question.check === "proof" &&
    answer.status !== "confirmed" &&
    (isUnfrozen(round.state) || takesEdits(child, round));
  const status =
    takesProof && answer.status === "waiting" && proofs.length === 0 && !child.situation ? "missing" : answer.status;
  return (
    <section className="card space-y-3 print:hidden">
      <h2 className="text-lg">
        <bdi>{inLanguage(question.text, locale)}</bdi>
      </h2>
      <Tag tone={TONES[status]}>{t(`statuses.${status}`)}</Tag>
      {answer.note && <p dir="auto">{answer.note}</p>}
      {status !== "confirmed" && (
        <p className="text-sm">{t(takesProof && child.situation ? "noProofNeeded" : "countsLater")}</p>
      )}
      {proofs.map(({ id }, place) => (
        <div key={id} className="flex flex-wrap items-center justify-between gap-2">
          <a href={proofHref(child.id, id)} className="link py-1">
            {t("proof", { number: place + 1 })}
          </a>
          {takesProof && (
            <ActionButton small variant="secondary" action={removeProofAction.bind(null, child.id, id)}>
              {t("remove", { number: place + 1 })}
            </ActionButton>
          )}
        </div>
      ))}
      {takesProof && !child.situation && proofs.length < PROOFS_PER_QUESTION && (
        <UploadFiles
          url={`/api/children/${child.id}/proofs?question=${question.id}`}
          busyLabel={t("sending")}
          inputs={[
            {
              name: "proof",
              label: t("addProof"),
              accept: "image/jpeg,image/png,image/webp,application/pdf",
              hint: t("proofLimits", { count: PROOFS_PER_QUESTION, megabytes: PROOF_MEGABYTES }),
            },
          ]}
        />
      )}
    </section>
  );
}

/** The answers that staff look at, each with where it stands and a way to send its proof. */
export function CheckedAnswers({ own, asked }: { own: OwnChild; asked: AskedQuestion[] }): ReactNode {
  return asked.map(
    ({ answer, ...item }) =>
      answer &&
      (needsCheck(item.question, answer.value) || answer.status === "returned") && (
        <CheckedAnswer key={item.question.id} {...{ own, answer }} {...item} />
      ),
  );
}
