import type { ReactNode } from "react";
import { AnswerReview } from "@/app/admin/rounds/[roundId]/applicants/answer-review";
import { childHref, childName, HOME_NOTES, SITUATION_NAMES, SOURCE_NAMES } from "@/components/casework/casework-words";
import { ChildHistory } from "@/components/casework/child-history";
import { ChildTiers } from "@/components/casework/child-tiers";
import { criterionName } from "@/components/rounds/tier-words";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { ReasonForm } from "@/components/ui/reason-form";
import { SummaryList } from "@/components/ui/summary-list";
import { may, onChild, onRound } from "@/lib/domain/access/access-rules";
import { hasPrivateCodes } from "@/lib/domain/rounds/policy";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { STREET_DOUBTS } from "@/lib/domain/schools/street-walks";
import { isUsualAge } from "@/lib/domain/years/grade-ages";
import { listAnswers } from "@/lib/server/applications/answers";
import { applicationsOfChild } from "@/lib/server/applications/application";
import { childPriorities } from "@/lib/server/applications/child-priorities";
import { rosterGuardians } from "@/lib/server/applications/roster";
import { childHistory } from "@/lib/server/casework/child-file";
import { homesOffStreets } from "@/lib/server/casework/off-streets";
import { translatorFor } from "@/lib/server/platform/languages";
import { listRounds } from "@/lib/server/rounds/list-rounds";
import { listSchools } from "@/lib/server/schools/list-schools";
import { getYear } from "@/lib/server/years/year";
import { withdrawAction } from "../actions";
import { canCorrect, childPage, type ChildProps } from "../child-page";
import { DecisionsCard, GuardiansCard } from "./child-cards";

export default async function ApplicantPage(props: ChildProps): Promise<ReactNode> {
  const page = await childPage(props, "read");
  const { child, round, href, caption, when, back } = page;
  const schools = await listSchools(round);
  const names = new Map(schools.map(({ id, name }) => [id, name]));
  const [priorities, history] = await Promise.all([childPriorities(round, child.id, schools), childHistory(child)]);
  const [asked, { ageCutoff }] = await Promise.all([listAnswers(page), getYear(round.yearId)]);
  const editable = canCorrect(page, child);
  const others = child.erased ? [] : (await applicationsOfChild(child.childId)).filter(({ id }) => id !== child.id);
  const roundNames = new Map(
    (others.length > 0 ? await listRounds(page.visitor) : []).map(({ id, name }) => [id, name]),
  );
  const contacts = (await rosterGuardians(child)).map(({ name, email, phone }) =>
    [name, email, phone].filter(Boolean).join(", "),
  );
  const [offMap] = await homesOffStreets(round, schools, child.id);
  const withdrawn = child.withdrawnAt !== null;
  const row = (label: string, value: string | null | undefined) => (value ? { label, value } : null);
  const home = (
    <>
      <bdi className="block">{child.address}</bdi>
      <span className="text-muted">{HOME_NOTES[child.homeStatus]}</span>
    </>
  );
  return (
    <div className="max-w-3xl space-y-6">
      <PageHeader
        title={childName(child)}
        caption={caption}
        back={{ href: `${href}/applicants`, label: "All applicants" }}
      />
      {offMap && (
        <Callout tone="warn" title={`Her home ${STREET_DOUBTS[offMap.doubt]}`}>
          <p>She may miss a walk zone. Check it, and record a decision below.</p>
        </Callout>
      )}
      {child.withdrawnAt && <Callout tone="warn" title={`Withdrawn ${when(child.withdrawnAt)}`} />}
      <p className="flex flex-wrap gap-x-5 *:py-1">
        {hasReached(round.state, "published") && (
          <Link href={`${href}/seats/${child.id}`}>Her seat, offers and waiting lists</Link>
        )}
        {!child.erased && may(page.visitor, "casework", onChild(child.id)) && (
          <Link href={`${back.href}/record`}>Her name, a move or a second record</Link>
        )}
        {may(page.visitor, "oversee", onRound(round.id)) && (
          <a href={`${href}/records/${child.id}`} className="link">
            Download her whole record
          </a>
        )}
      </p>
      <Card title="Details">
        <SummaryList
          rows={[
            row("Student ID", child.studentId),
            hasPrivateCodes(round.policy) && !child.late && row("Lottery code", child.lotteryId),
            row("Grade", child.grade),
            row(
              "Born",
              isUsualAge(child.birthDate ?? "", child.grade, ageCutoff) === false
                ? `${child.birthDate}, which is unusual for her grade`
                : child.birthDate,
            ),
            { label: "Home", value: home, action: editable && <Link href={`${back.href}/home`}>Map</Link> },
            child.currentHome?.address !== child.address && row("Lives now at", child.currentHome?.address),
            row("Current school", names.get(child.currentSchool ?? "")),
            row("School the family gave", names.get(child.claimedSchool ?? "")),
            row("Siblings listed at", child.siblingSchools.map((id) => names.get(id)).join(", ")),
            row("Situation", child.situation && SITUATION_NAMES[child.situation]),
            row("Guardians on the roster", contacts.join("; ")),
            row("Type", child.type),
            row("Facts", child.facts.map((fact) => criterionName(fact, round.policy, translatorFor("en"))).join(", ")),
            row("Lottery ticket", child.ticketGroup && "Shared with a brother or sister"),
            row("Applied", `${SOURCE_NAMES[child.source]}, ${when(child.createdAt)}${child.late ? ", late" : ""}`),
            others.length > 0 && {
              label: "Also applied",
              value: others.map(({ id, roundId, late }) => (
                <Link key={id} href={childHref(`/admin/rounds/${roundId}`, id)} className="link block py-0.5">
                  {roundNames.get(roundId)}
                  {late && " (late)"}
                </Link>
              )),
            },
          ]}
        />
        {editable && (
          <ButtonLink small variant="secondary" href={`${back.href}/correct`}>
            Correct the application
          </ButtonLink>
        )}
      </Card>
      <Card title="List and tiers">
        <ChildTiers {...{ child, priorities, names, href, when }} policy={round.policy} />
      </Card>
      {asked.length > 0 && (
        <Card title="Answers">
          {asked.map((item) => (
            <AnswerReview key={item.question.id} office={page} child={child} {...item} />
          ))}
        </Card>
      )}
      <DecisionsCard {...{ page, schools, names }} />
      <GuardiansCard page={page} />
      <Card title="History">
        <ChildHistory {...history} when={when} />
      </Card>
      {editable && (
        <Disclosure
          key={String(withdrawn)}
          summary={withdrawn ? "Restore this application" : "Withdraw this application"}
        >
          <ReasonForm
            submitLabel={withdrawn ? "Restore" : "Withdraw"}
            submitLook={{ variant: withdrawn ? "primary" : "danger" }}
            action={withdrawAction.bind(null, child.id, !withdrawn)}
          />
        </Disclosure>
      )}
    </div>
  );
}
