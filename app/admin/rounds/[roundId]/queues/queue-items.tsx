import type { ReactNode } from "react";
import { markHelpedAction } from "@/app/admin/rounds/[roundId]/applicants/actions";
import { AnswerReview } from "@/app/admin/rounds/[roundId]/applicants/answer-review";
import { AnswerForm, ClaimForm } from "@/components/applications/office-forms";
import {
  childHref,
  childName,
  HOME_NOTES,
  listStatus,
  mergeHref,
  SITUATION_NAMES,
  SOURCE_NAMES,
} from "@/components/casework/casework-words";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";
import { ReasonForm } from "@/components/ui/reason-form";
import type { Application } from "@/lib/server/applications/application";
import {
  familiesToHelp,
  likelyDuplicates,
  type QueuePage,
  waitingAnswers,
  waitingClaims,
  waitingHomes,
  waitingReviews,
} from "@/lib/server/casework/queues";
import { schoolNames } from "@/lib/server/schools/school-names";
import { answerAction, distinctAction, settleClaimAction, withdrawAction } from "../applicants/actions";
import { canCorrect, canDoCasework } from "../applicants/child-page";
import type { RoundPage } from "../round-page";

interface Props {
  office: RoundPage;
  view: QueuePage;
}

const linkTo = (child: Application, label = childName(child)): ReactNode => (
  <Link href={childHref(`/admin/rounds/${child.roundId}`, child.id)}>{label}</Link>
);

export async function Claims({ office, view }: Props): Promise<ReactNode> {
  const names = await schoolNames(view.roundId);
  return (await waitingClaims(view)).map(({ child, claim, likely }) => (
    <Card key={claim.id} title={linkTo(child)}>
      <p>
        Claims <bdi className="font-semibold">{`${claim.firstName} ${claim.lastName}`}</bdi>, born {claim.birthDate}, at{" "}
        {names.get(claim.schoolId)}.
      </p>
      {likely.length === 0 && <p className="text-muted">Nobody on the roster is close to this.</p>}
      {likely.map((pupil) => (
        <p key={pupil.studentId} className="text-muted">
          On the roster: {childName(pupil)}, born {pupil.birthDate ?? "on an unknown date"}, at{" "}
          {names.get(pupil.schoolId)}, {pupil.returning ? "staying" : "leaving"}.
        </p>
      ))}
      {canCorrect(office, child) && <ClaimForm action={settleClaimAction.bind(null, child.id, claim.id)} />}
    </Card>
  ));
}

export async function Homes({ office, view }: Props): Promise<ReactNode> {
  return (await waitingHomes(view)).map((child) => (
    <Card key={child.id} title={linkTo(child)}>
      <p>
        <bdi>{child.address}</bdi> <span className="text-muted block">{HOME_NOTES[child.homeStatus]}</span>
      </p>
      {canCorrect(office, child) && (
        <ButtonLink small variant="secondary" href={`${childHref(office.href, child.id)}/home?queue=1`}>
          Open the map
        </ButtonLink>
      )}
    </Card>
  ));
}

export async function Reviews({ office, view }: Props): Promise<ReactNode> {
  const names = await schoolNames(view.roundId);
  return (await waitingReviews(view)).map(({ child, request }) => (
    <Card key={request.id} title={linkTo(child)}>
      <p className="text-muted">
        About {names.get(request.schoolId)}, {office.when(request.createdAt)}
      </p>
      <blockquote dir="auto" className="border-line border-s-4 ps-3">
        {request.message}
      </blockquote>
      {canDoCasework(office) && <AnswerForm action={answerAction.bind(null, child.id, request.id)} />}
    </Card>
  ));
}

export async function Duplicates({ office, view }: Props): Promise<ReactNode> {
  return (await likelyDuplicates(view)).map((children) => {
    const first = children.find(({ roundId }) => roundId === view.roundId)!;
    return (
      <Card key={first.id} title={`${childName(first)}, born ${first.birthDate}`}>
        {children.map((child) => (
          <div key={child.id} className="border-line rounded-xl border p-3">
            <p>
              {linkTo(child, `Student ${child.studentId}`)} · Grade {child.grade} · {listStatus(child)}
            </p>
            <p className="text-muted">
              {SOURCE_NAMES[child.source]}, {office.when(child.createdAt)}. <bdi>{child.address}</bdi>
            </p>
            {child.roundId !== view.roundId && <p className="text-muted">In another round of this school year.</p>}
            {office.canManage && child.childId !== first.childId && (
              <Link href={mergeHref(first.id, child.id)} className="link inline-block py-1">
                Merge {child.studentId} with {first.studentId}
              </Link>
            )}
            {child.roundId === view.roundId && !child.withdrawnAt && canCorrect(office, child) && (
              <Disclosure summary={`Withdraw ${child.studentId} as a duplicate`}>
                <ReasonForm
                  submitLabel="Withdraw"
                  submitLook={{ variant: "danger", small: true }}
                  action={withdrawAction.bind(null, child.id, true)}
                />
              </Disclosure>
            )}
          </div>
        ))}
        {canDoCasework(office) && (
          <Disclosure summary="These are different children">
            <ReasonForm submitLabel="Keep them all" action={distinctAction.bind(null, first.id)} />
          </Disclosure>
        )}
      </Card>
    );
  });
}

export async function Situations({ office, view }: Props): Promise<ReactNode> {
  return (await familiesToHelp(view)).map((child) => (
    <Card key={child.id} title={linkTo(child)}>
      <p>
        {SITUATION_NAMES[child.situation!]}. <bdi>{child.address}</bdi>{" "}
        <span className="text-muted block">{HOME_NOTES[child.homeStatus]}</span>
      </p>
      <div className="flex flex-wrap gap-2">
        {canCorrect(office, child) && (
          <ButtonLink small variant="secondary" href={`${childHref(office.href, child.id)}/home`}>
            Open the map
          </ButtonLink>
        )}
        {canDoCasework(office) && (
          <ActionButton small variant="secondary" action={markHelpedAction.bind(null, child.id)}>
            This family has been helped
          </ActionButton>
        )}
      </div>
    </Card>
  ));
}

export async function Answers({ office, view }: Props): Promise<ReactNode> {
  return (await waitingAnswers(view)).map((item) => (
    <Card key={item.child.id + item.question.id} title={linkTo(item.child)}>
      {item.question.check === "proof" && (
        <p className="text-muted">
          Home: <bdi>{item.child.address ?? "none given"}</bdi>
        </p>
      )}
      <AnswerReview office={office} {...item} />
    </Card>
  ));
}
