import type { ReactNode } from "react";
import { schoolOptions } from "@/components/applications/child-form-options";
import { AmendmentList } from "@/components/rounds/amendments";
import { ClosingForm } from "@/components/schools/school-forms";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { TwoStepReasonForm } from "@/components/ui/two-step-form";
import { DAYS_TO_CHANGE } from "@/lib/domain/rounds/amendment";
import { MOVES } from "@/lib/domain/rounds/round-states";
import { gradesOf } from "@/lib/domain/schools/grades";
import { listAmendments } from "@/lib/server/rounds/public-rounds";
import { listSchools } from "@/lib/server/schools/list-schools";
import { cancelRoundAction } from "../../actions";
import { roundPage, type RoundProps } from "../round-page";
import { closeSchoolAction } from "../schools/actions";

export default async function AmendPage(props: RoundProps): Promise<ReactNode> {
  const { round, href, caption } = await roundPage(props, "manage");
  const [schools, amendments] = await Promise.all([listSchools(round), listAmendments(round)]);
  const amendable = round.state === "open" || round.state === "closed";
  return (
    <div className="max-w-2xl space-y-6">
      <PageHeader title="Amend" caption={caption}>
        {amendable
          ? `Put a mistake right before the freeze. It goes on the public record, and the families affected are told. When rules or schools change, they get at least ${DAYS_TO_CHANGE} days to change their lists.`
          : round.state === "draft"
            ? "A draft needs no amendment: everything in it can still change."
            : "From the freeze on a round cannot be amended. Once it is matched, use Repairs."}
      </PageHeader>
      {amendable && (
        <Card title="What was wrong?">
          <ul className="*:py-2">
            <li>
              <Link href={`${href}/amend/policy`}>The policy</Link>
            </li>
            <li>
              <Link href={`${href}/dates`}>The deadline</Link>
            </li>
            <li>
              <Link href={`${href}/schools`}>A school’s seats or place, or a school or grade is missing</Link>
            </li>
            <li className="pt-0!">
              <Disclosure summary="A school or grade will not open">
                <ClosingForm
                  schools={schoolOptions(schools.filter(({ grades }) => grades.length > 0))}
                  grades={gradesOf(schools)}
                  action={closeSchoolAction.bind(null, round.id)}
                />
              </Disclosure>
            </li>
          </ul>
        </Card>
      )}
      {MOVES.cancel.from.includes(round.state) && (
        <Card title="Cancel the round">
          <p>Possible until the draw. Its applications can then move to a new round.</p>
          <Disclosure summary="Cancel this round">
            <TwoStepReasonForm
              isPublic
              danger
              confirmLabel="Cancel the round"
              next={href}
              action={cancelRoundAction.bind(null, round.id)}
            />
          </Disclosure>
        </Card>
      )}
      <AmendmentList amendments={amendments} schools={new Map(schools.map(({ id, name }) => [id, name]))} />
    </div>
  );
}
