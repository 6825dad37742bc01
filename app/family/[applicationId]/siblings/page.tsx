import type { ReactNode } from "react";
import { atHomePage } from "@/app/family/[applicationId]/child-page";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { PageHeader } from "@/components/ui/page-header";
import { Tag } from "@/components/ui/tag";
import { knownSiblingSchools, listSiblingClaims } from "@/lib/server/applications/siblings";
import { listSchools } from "@/lib/server/schools/list-schools";
import { dropSiblingAction, finishSiblingsAction } from "../actions";
import type { ChildProps } from "../child-page";

const TONES = { waiting: "info", confirmed: "good", rejected: "bad" } as const;

export default async function SiblingsPage(props: ChildProps): Promise<ReactNode> {
  const { own, child, round, t, name, href, back } = await atHomePage(props);
  const [claims, listed] = await Promise.all([listSiblingClaims(own), knownSiblingSchools(own)]);
  const schools = await listSchools(round, [...listed, ...claims.map(({ schoolId }) => schoolId)]);
  const schoolName = (id: string): string => schools.find((school) => school.id === id)?.name ?? id;
  const any = claims.length + listed.length > 0;
  return (
    <div className="page-narrow space-y-4">
      <PageHeader title={t("siblings.title", { name })} back={back}>
        {t("siblings.lead")}
      </PageHeader>
      {listed.map((id) => (
        <Callout key={id} tone="good" title={t("siblings.listed", { school: schoolName(id) })} />
      ))}
      {claims.map(({ id, firstName, lastName, schoolId, status, answer }) => (
        <div key={id} className="card flex flex-wrap items-start justify-between gap-3">
          <div className="min-w-0 space-y-1">
            <h2 className="text-lg">
              <bdi>
                {firstName} {lastName}
              </bdi>
            </h2>
            <p>
              <bdi>{schoolName(schoolId)}</bdi>
            </p>
            <Tag tone={TONES[status]}>{t(`siblings.${status}`)}</Tag>
            {answer && (
              <p dir="auto" className="text-sm">
                {answer}
              </p>
            )}
          </div>
          <ActionButton small variant="secondary" action={dropSiblingAction.bind(null, child.id, id)}>
            {t("siblings.remove", { name: firstName })}
          </ActionButton>
        </div>
      ))}
      <div className="flex flex-wrap gap-3 *:max-sm:w-full">
        <ButtonLink href={`${href}/siblings/add`} variant="secondary">
          {t(any ? "siblings.addAnother" : "siblings.yes")}
        </ButtonLink>
        <ActionButton variant={any ? "primary" : "secondary"} action={finishSiblingsAction.bind(null, child.id)}>
          {t(any ? "siblings.continue" : "siblings.no")}
        </ActionButton>
      </div>
    </div>
  );
}
