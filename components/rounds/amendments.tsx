import { useFormatter, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";
import type { Amended } from "@/lib/domain/rounds/amendment";
import type { Amendment } from "@/lib/server/rounds/public-rounds";
import { PolicyWords } from "./policy-words";

function Change({ change }: { change: Amended }): ReactNode {
  const t = useTranslations();
  if (change.kind === "deadline") return t("amended.deadline", { date: new Date(change.closesAt) });
  if (change.kind === "policy" || change.kind === "cancelled") return t(`amended.${change.kind}`);
  if (change.kind === "place") return t("amended.place", { school: change.school });
  const at = { school: change.school, grade: t("common.grade", { grade: change.grade }) };
  return change.kind === "seats"
    ? t("amended.seats", { ...at, from: change.from, to: change.to })
    : t(`amended.${change.kind}`, at);
}

/** A round's public record of changes. `schools` gives names by id. */
export function AmendmentList({
  amendments,
  schools,
}: {
  amendments: Amendment[];
  schools: Map<string, string>;
}): ReactNode {
  const t = useTranslations();
  const format = useFormatter();
  if (amendments.length === 0) return null;
  return (
    <section id="changes" className="space-y-3">
      <h2>{t("amended.title")}</h2>
      <ol className="space-y-3">
        {amendments.toReversed().map(({ id, changes, reason, createdAt }) => (
          <li key={id} className="card space-y-2">
            <h3>{format.dateTime(createdAt, "moment")}</h3>
            <ul className="list-disc space-y-1 ps-5">
              {changes.map((change, index) => (
                <li key={index}>
                  <Change change={change} />
                </li>
              ))}
            </ul>
            <p>{t("seat.reason", { reason })}</p>
            {changes.map(
              (change) =>
                change.kind === "policy" && (
                  <Disclosure key="before" summary={t("amended.before")}>
                    <PolicyWords policy={change.before} schools={schools} hasSchoolQuotas={false} />
                  </Disclosure>
                ),
            )}
          </li>
        ))}
      </ol>
    </section>
  );
}

const CHANGES_NOTED = 3;

/** The newest amendment since a family applied, if there is one. */
export function AmendedNote({ amendments, since }: { amendments: Amendment[]; since: Date }): ReactNode {
  const t = useTranslations();
  const newest = amendments.at(-1);
  if (!newest || newest.createdAt < since) return null;
  return (
    <Callout tone="warn" title={t("amended.notice", { date: newest.createdAt })}>
      {newest.changes.length <= CHANGES_NOTED &&
        newest.changes.map((change, index) => (
          <p key={index}>
            <Change change={change} />
          </p>
        ))}
      <p>
        {t("seat.reason", { reason: newest.reason })}{" "}
        <Link href={`/rounds/${newest.roundId}#changes`}>{t("amended.see")}</Link>
      </p>
    </Callout>
  );
}
