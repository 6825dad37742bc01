import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Round } from "@/lib/server/rounds/round";

interface Props {
  round: Round;
  hasSchools: boolean;
  href: string;
  when: (moment: Date) => string;
  /** Absent for those who may only look. */
  actions?: Record<"open" | "close", () => Promise<ActionResult>>;
}

function whereItStands({ round: { state, opensAt, closesAt, byBeacon }, hasSchools, when }: Props): [string, string] {
  const opening = opensAt ? `It is set to open on ${when(opensAt)}.` : "No opening time is set.";
  const words = {
    draft: [hasSchools ? "Check the policy, then open" : "Add the schools", `Families cannot see a draft. ${opening}`],
    open: ["Families are applying", `The round closes by itself on ${when(closesAt)}.`],
    closed: ["Settle the queues, then freeze", "Families can no longer change their lists."],
    frozen: [
      "Draw the lottery",
      `Lists, seats and tiers are fixed. ${byBeacon ? "The beacon will draw it by itself." : "Enter the public value once it is announced."}`,
    ],
    drawn: ["Run the match", "Every child has a lottery position."],
    matched: ["Review, then publish", "The match has passed the verifier. No family can see it yet."],
    published: [
      "Results are out",
      "Every family can read its placement and the reasons for it. Seats move until the school year is closed.",
    ],
    finished: ["This round is finished", "It is kept as a record, and nothing in it can change."],
    cancelled: ["This round is cancelled", "It has no lottery. A new round can take over its applications."],
  } satisfies Record<Round["state"], [string, string]>;
  return words[state];
}

function Controls({ round: { id, yearId, state }, hasSchools, href, actions }: Required<Props>): ReactNode {
  switch (state) {
    case "draft":
      if (!hasSchools) return <ButtonLink href={`${href}/imports`}>Import schools</ButtonLink>;
      return (
        <ConfirmButton label="Open the round now" confirmLabel="Yes, open it" action={actions.open}>
          Families can apply at once. The policy and the source of chance become public. From then on the policy can
          change only by a public amendment.
        </ConfirmButton>
      );
    case "open":
      return (
        <ConfirmButton label="Close the round now" confirmLabel="Yes, close it" action={actions.close}>
          Families can no longer submit or change a list, though they were told a later deadline. You can reopen until
          the freeze.
        </ConfirmButton>
      );
    case "closed":
      return <ButtonLink href={`${href}/readiness`}>Go to the readiness check</ButtonLink>;
    case "frozen":
      return <ButtonLink href={`${href}/lottery`}>Go to the lottery</ButtonLink>;
    case "drawn":
    case "matched":
      return <ButtonLink href={`${href}/results`}>Go to the {state === "drawn" ? "match" : "results"}</ButtonLink>;
    case "published":
      return <ButtonLink href={`${href}/seats`}>Go to seats and offers</ButtonLink>;
    case "cancelled":
      return (
        <ButtonLink href={`/admin/rounds/new?year=${yearId}&copy=${id}`}>Start a new round from this one</ButtonLink>
      );
  }
}

/** Where the round stands, with the one control that takes it further. */
export function NextMove({ actions, ...props }: Props): ReactNode {
  const [title, text] = whereItStands(props);
  return (
    <section className="bg-brand-soft space-y-3 rounded-2xl p-4 sm:p-6">
      <h2>{title}</h2>
      <p>{text}</p>
      {actions && <Controls key={props.round.state} {...props} actions={actions} />}
    </section>
  );
}
