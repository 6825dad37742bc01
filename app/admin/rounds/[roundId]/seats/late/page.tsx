import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { ApplicationForm } from "@/components/applications/application-form";
import { PageHeader } from "@/components/ui/page-header";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { applicationOptions } from "../../applicants/child-page";
import { roundPage, type RoundProps } from "../../round-page";
import { enterLateChildAction } from "../actions";

export default async function LateApplicationPage(props: RoundProps): Promise<ReactNode> {
  const { round, href, caption } = await roundPage(props, "casework");
  if (!hasReached(round.state, "frozen")) redirect(`${href}/seats`);
  return (
    <div className="max-w-2xl">
      <PageHeader
        title="Enter a late application"
        caption={caption}
        back={{ href: `${href}/seats`, label: "Seats and offers" }}
      >
        She gets no lottery number. Once results are out she is offered her highest choice that has a free seat, and
        waits at those above it. For a transfer, give her student ID.
      </PageHeader>
      <ApplicationForm {...await applicationOptions(round)} action={enterLateChildAction.bind(null, round.id)} />
    </div>
  );
}
