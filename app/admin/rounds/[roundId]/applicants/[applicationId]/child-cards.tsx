import type { ReactNode } from "react";
import { setApartAction } from "@/app/admin/rounds/[roundId]/applicants/actions";
import { ClaimForm, GuardianForm, OverrideForm } from "@/components/applications/office-forms";
import { criterionName } from "@/components/rounds/tier-words";
import { ActionButton } from "@/components/ui/action-button";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";
import { Tag } from "@/components/ui/tag";
import { may, onChild } from "@/lib/domain/access/access-rules";
import type { School } from "@/lib/domain/schools/school";
import { criteriaToDecide } from "@/lib/domain/schools/seat-rules";
import { listGuardians } from "@/lib/server/applications/guardians";
import { listReviewRequests } from "@/lib/server/applications/reviews";
import { listSiblingClaims } from "@/lib/server/applications/siblings";
import { listOverrides } from "@/lib/server/casework/child-file";
import { translatorFor } from "@/lib/server/platform/languages";
import { addGuardianAction, overrideAction, removeGuardianAction, settleClaimAction } from "../actions";
import { canCorrect, canDoCasework, type ChildPage } from "../child-page";

export async function GuardiansCard({ page }: { page: ChildPage }): Promise<ReactNode> {
  const { child, back } = page;
  const { joined, invited } = await listGuardians(page);
  const hasJoined = (email: string): boolean => joined.some((each) => each.email === email);
  return (
    <Card title="Guardians">
      {joined.length === 0 && <p className="text-muted">Nobody can see this child online yet.</p>}
      {[...joined, ...invited.filter(({ email }) => !hasJoined(email))].map(({ email, apart }) => (
        <div key={email} className="flex flex-wrap items-center gap-3">
          <span className="min-w-0 grow">
            {email} {!hasJoined(email) && <Tag>Invited</Tag>} {apart && <Tag tone="info">Lives apart</Tag>}
          </span>
          {(apart || joined.length + invited.length > 1) && may(page.visitor, "casework", onChild(child.id)) && (
            <ActionButton small variant="secondary" action={setApartAction.bind(null, child.id, email, !apart)}>
              {apart ? "Show the home" : "Hide the home"}
              <span className="sr-only">: {email}</span>
            </ActionButton>
          )}
          {may(page.visitor, "casework", onChild(child.id)) && (
            <ActionButton small variant="secondary" action={removeGuardianAction.bind(null, child.id, email)}>
              Remove<span className="sr-only"> {email}</span>
            </ActionButton>
          )}
        </div>
      ))}
      {canDoCasework(page) && (
        <>
          <Disclosure key={joined.length} summary="Add a guardian by email">
            <GuardianForm action={addGuardianAction.bind(null, child.id)} />
          </Disclosure>
          <Link href={`${back.href}/letter`}>Print a letter with a code</Link>
        </>
      )}
    </Card>
  );
}

const CLAIM_TONES = { waiting: "warn", confirmed: "good", rejected: "bad" } as const;

export async function DecisionsCard({
  page,
  schools,
  names,
}: {
  page: ChildPage;
  schools: School[];
  names: Map<string, string>;
}): Promise<ReactNode> {
  const { child, round } = page;
  const [claims, reviews, overrides] = await Promise.all([
    listSiblingClaims(page),
    listReviewRequests(page),
    listOverrides(child),
  ]);
  const t = translatorFor("en");
  const priority = (criterion: string): string => criterionName(criterion, round.policy, t);
  return (
    <Card title="Claims, reviews and overrides">
      {claims.length + reviews.length + overrides.length === 0 && <p className="text-muted">None.</p>}
      {claims.map(({ id, firstName, lastName, birthDate, schoolId, status, answer }) => (
        <div key={id}>
          <p>
            <Tag tone={CLAIM_TONES[status]}>Sibling {status}</Tag> {firstName} {lastName}, born {birthDate}, at{" "}
            {names.get(schoolId)}. {answer}
          </p>
          {canCorrect(page, child) && (
            <Disclosure key={status} summary="Decide this claim">
              <ClaimForm action={settleClaimAction.bind(null, child.id, id)} />
            </Disclosure>
          )}
        </div>
      ))}
      {reviews.map(({ id, schoolId, message, answer }) => (
        <p key={id}>
          <Tag tone={answer ? "good" : "warn"}>Review {answer ? "answered" : "waiting"}</Tag> {names.get(schoolId)}:{" "}
          <q dir="auto">{message}</q> {answer && `Answer: ${answer}`}
        </p>
      ))}
      {overrides.map(({ schoolId, criterion, met, reason }) => (
        <p key={`${criterion} ${schoolId}`}>
          <Tag tone="info">Override</Tag> {priority(criterion)} {met ? "given" : "taken away"} at {names.get(schoolId)}.
          Reason: {reason}
        </p>
      ))}
      {canCorrect(page, child) && (
        <Disclosure summary="Override a priority">
          <OverrideForm
            schools={schools
              .filter(({ grades }) => grades.some(({ grade }) => grade === child.grade))
              .map(({ id, name }) => ({ value: id, label: `${name} (${id})` }))}
            criteria={criteriaToDecide(round.policy, schools).map((value) => ({ value, label: priority(value) }))}
            action={overrideAction.bind(null, child.id)}
          />
        </Disclosure>
      )}
    </Card>
  );
}
