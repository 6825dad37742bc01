import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useTierWords } from "@/components/rounds/tier-words";
import { SchoolContact } from "@/components/schools/school-facts";
import { standingAt } from "@/lib/domain/results/explain";
import type { School } from "@/lib/domain/schools/school";
import type { ChildResult } from "@/lib/server/results/load-result";
import { useStandingText } from "./reason-card";
import { TradePicture } from "./trade-picture";

interface Props {
  result: ChildResult;
  name: string;
}

export function SchoolSeatCard({
  school,
  name,
  children,
}: {
  school: School;
  name: string;
  children: ReactNode;
}): ReactNode {
  const t = useTranslations("result");
  return (
    <section className="card border-t-brand space-y-1 border-t-8">
      <h2>
        <span className="text-muted block font-sans text-base font-medium">{t("placed", { name })}</span>{" "}
        <bdi className="text-brand text-3xl leading-tight sm:text-4xl">{school.name}</bdi>
      </h2>
      <div className="pb-1 font-semibold">{children}</div>
      <SchoolContact school={school} />
      {school.description && (
        <p dir="auto" className="text-muted line-clamp-3 text-sm">
          {school.description}
        </p>
      )}
    </section>
  );
}

export function NoSeatCard({ name, children }: { name: string; children: ReactNode }): ReactNode {
  const t = useTranslations("result");
  return (
    <section className="card border-t-warn space-y-2 border-t-8">
      <h2>{t("unplaced", { name })}</h2>
      <p>{children}</p>
    </section>
  );
}

export function PlacementCard({ result: { placement, student, schools }, name }: Props): ReactNode {
  const t = useTranslations("result");
  const school = schools.find(({ id }) => id === placement.schoolId);
  if (!school || placement.choice === null)
    return <NoSeatCard name={name}>{t(student.ranking.length === 0 ? "noList" : "unplacedHelp")}</NoSeatCard>;
  const byGuarantee = placement.choice > student.ranking.length - (student.added ?? 0);
  return (
    <SchoolSeatCard school={school} name={name}>
      {byGuarantee ? t("guaranteed") : t("yourChoice", { choice: placement.choice })}
    </SchoolSeatCard>
  );
}

/** Which of the child's places in line won the seat that she has. */
export function HowSeatWasWon({ result: { policy, placement, student, schools }, name }: Props): ReactNode {
  const t = useTranslations("result");
  const words = useTierWords(policy);
  const standingText = useStandingText(policy);
  const { schoolId, via, reserve, position } = placement;
  if (schoolId === null) return null;
  const wonAt = via?.schoolId ?? schoolId;
  const standing = standingText(standingAt(student, position, { schoolId: wonAt, reserve: null }));
  const nameOf = (id: string): string => schools.find((school) => school.id === id)?.name ?? id;
  return (
    <li className="card border-brand break-inside-avoid space-y-2">
      <h3>
        <span className="text-good block text-sm font-medium">{t("gotSeat")}</span>
        <bdi>{nameOf(schoolId)}</bdi>
      </h3>
      {wonAt !== schoolId && <TradePicture gave={nameOf(wonAt)} got={nameOf(schoolId)} />}
      <p>
        {wonAt === schoolId
          ? t("wonHere", { name, standing })
          : t("wonByTrade", { name, standing, school: nameOf(wonAt) })}{" "}
        {reserve && t("wonReserved", { group: words.criterion(reserve) })}
      </p>
    </li>
  );
}
