import { useFormatter, useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { inLanguage } from "@/lib/domain/platform/localized";
import { hasGuarantee, type Policy, tierLadder, tradesReserves, walksByStreets } from "@/lib/domain/rounds/policy";
import { isAsked } from "@/lib/domain/rounds/questions";
import { useTierWords } from "./tier-words";

interface Props {
  policy: Policy;
  /** Names by id. */
  schools: Map<string, string>;
  /** Whether any school states caps of its own. */
  hasSchoolQuotas: boolean;
}

function Topic({ title, lines }: { title: string; lines: (string | false | null)[] }): ReactNode {
  if (!lines.some(Boolean)) return null;
  return (
    <div className="space-y-1.5">
      <h3>{title}</h3>
      <ul className="list-disc space-y-1.5 ps-5">{lines.map((line, index) => line && <li key={index}>{line}</li>)}</ul>
    </div>
  );
}

/** A round's policy in plain words. Families read it on the public page, and admins beside the editor. */
export function PolicyWords({ policy, schools, hasSchoolQuotas }: Props): ReactNode {
  const root = useTranslations();
  const t = useTranslations("policy");
  const locale = useLocale();
  const format = useFormatter();
  const words = useTierWords(policy);
  const { mechanism, guarantees, quotaBand } = policy;
  const hasPriorities = mechanism !== "serial";
  const ladder = hasPriorities ? tierLadder(policy) : [];
  const reserves = hasPriorities ? policy.reserves : [];
  const used = new Set([...ladder.flat(), ...reserves.map(({ group }) => group)]);
  const named = (ids: string[]): string => format.list(ids.map((id) => schools.get(id) ?? id));

  const asked = [...used]
    .filter((id) => isAsked(policy, id))
    .map((id) => {
      const ids = policy.facts.find((fact) => fact.id === id)?.schools;
      return ids
        ? t("askedAt", { label: words.criterion(id), schools: named(ids) })
        : t("asked", { label: words.criterion(id) });
    });
  const meanings = [
    hasPriorities && guarantees.currentSchool && t("currentSchool"),
    hasPriorities && guarantees.attendanceArea && t("attendanceArea"),
    hasPriorities && hasGuarantee(policy) && t("guarantee"),
    used.has("sibling") && t("sibling"),
    used.has("sibling") && t("siblingOnLists"),
    used.has("walk_zone") && t(walksByStreets(policy) ? "walkZoneByStreets" : "walkZone", { miles: policy.walkMiles }),
    used.has("resident") && !isAsked(policy, "resident") && t("resident"),
    ...policy.facts
      .filter(({ id }) => used.has(id) && id !== "resident" && !isAsked(policy, id))
      .map(({ label, schools: ids }) => (ids ? t("factAt", { label, schools: named(ids) }) : t("fact", { label }))),
  ];
  const seatRules = [
    ...reserves.map(({ group, percent, schools: ids }) => {
      const values = { percent, group: words.criterion(group) };
      if (mechanism === "ttc") return ids ? t("claimAt", { ...values, schools: named(ids) }) : t("claim", values);
      return ids ? t("reserveAt", { ...values, schools: named(ids) }) : t("reserve", values);
    }),
    tradesReserves(policy) && t("reservesTraded"),
    reserves.length > 0 && t(`fillOrder.${policy.fillOrder}`),
    quotaBand && t(quotaBand.mix ? "quotas" : "quotasFromApplicants", { points: quotaBand.points }),
    ...(quotaBand?.mix ?? []).map(([type, percent]) =>
      t("quota", { type, percent: Math.min(100, percent + quotaBand!.points) }),
    ),
    hasSchoolQuotas && t("schoolQuotas"),
  ];

  return (
    <div className="space-y-4">
      <p>{root(hasPriorities ? "how.lines" : "how.oneLine")}</p>
      <p>{root(`how.${mechanism}`)}</p>
      {hasPriorities && (
        <div className="space-y-1.5">
          <h3>{t("groups")}</h3>
          <ol className="list-decimal space-y-1 ps-6">
            {ladder.map((_, index) => (
              <li key={index}>{words.tier(index + 1)}</li>
            ))}
          </ol>
        </div>
      )}
      <Topic title={t("meanings")} lines={[...meanings, ...asked]} />
      <Topic title={t("seats")} lines={seatRules} />
      <Topic
        title={t("questions")}
        lines={(policy.questions ?? []).map(
          ({ text, check }) => `${inLanguage(text, locale)} ${check === "none" ? "" : t(`checks.${check}`)}`,
        )}
      />
      <Topic title={t("lists")} lines={[t("noLimit"), t(policy.countUnsubmitted ? "savedCounts" : "savedIgnored")]} />
    </div>
  );
}
