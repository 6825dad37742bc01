import type { Wording } from "@/lib/domain/notices/office-message";
import type { Translate } from "@/lib/messages/types";

export type Notice = {
  /** The language to use if the reader has never chosen one. */
  locale?: string;
} & (
  | { kind: "receipt"; reference: string; submittedAt: string; deadline: string; schools: string[] }
  | { kind: "invitation"; invitedBy: string }
  /** Its `wording` is looked up for each reader. */
  | { kind: "message"; messageId: number; wording?: Wording }
  | {
      kind:
        | "results"
        | "released"
        | "lateReceipt"
        | "offerLapsed"
        | "offerReplaced"
        | "corrected"
        | "merged"
        | "yearClosed"
        | "invitationApart"
        | "answerReturned"
        | "siblingPriority"
        | "siblingPriorityEnded";
    }
  | { kind: "amended" | "cancelled" | "seatEnded"; reason: string; answerBy?: string }
  | { kind: "offer"; answerBy?: string }
  | { kind: "moved" | "unsubmitted" | "answerDue" | "offerLapsing"; answerBy: string }
);

interface Context {
  district: string;
  child: string;
  link: string;
}

export function noticeText(
  t: Translate,
  notice: Notice,
  context: Context,
  onPaper = false,
): { subject: string; text: string } {
  if (notice.kind === "message") {
    const { subject, body } = notice.wording!;
    return {
      subject,
      text: [body, onPaper ? t("mail.askOffice") : t("mail.signInAt", { link: context.link }), context.district].join(
        "\n\n",
      ),
    };
  }
  const subject = t(`mail.${notice.kind}.subject`, { district: context.district });
  switch (notice.kind) {
    case "receipt":
      return {
        subject,
        text: t("mail.receipt.body", {
          ...context,
          reference: notice.reference,
          submittedAt: new Date(notice.submittedAt),
          deadline: new Date(notice.deadline),
          schools: notice.schools
            .map((school, index) => t("mail.receipt.line", { position: index + 1, school }))
            .join("\n"),
        }),
      };
    case "invitationApart":
      return { subject, text: t("mail.invitationApart.body", { link: context.link, district: context.district }) };
    case "invitation":
      return { subject, text: t("mail.invitation.body", { ...context, invitedBy: notice.invitedBy }) };
    default: {
      // These never name a school: a mailbox may be read by others, and the portal needs a sign-in.
      const date =
        "answerBy" in notice && notice.answerBy ? t("mail.answerBy", { date: new Date(notice.answerBy) }) : [];
      return {
        subject,
        text: [
          t(`mail.${notice.kind}.body`, { child: context.child }),
          "reason" in notice ? t("seat.reason", { reason: notice.reason }) : [],
          date,
          onPaper ? t("mail.askOffice") : t("mail.signInAt", { link: context.link }),
          context.district,
        ]
          .flat()
          .join("\n\n"),
      };
    }
  }
}

/** A text shows on a locked screen. So it has no child, school, address or anything else that someone typed. */
export function noticeAsText(t: Translate, notice: Notice, { district, link }: Omit<Context, "child">): string {
  const answerBy = "answerBy" in notice && notice.answerBy;
  return [
    t(`mail.${notice.kind}.subject`, { district }),
    answerBy ? t("mail.answerBy", { date: new Date(answerBy) }) : [],
    notice.kind === "message" ? `${link}/messages` : link,
    t("texts.howToStop"),
  ]
    .flat()
    .join("\n");
}
