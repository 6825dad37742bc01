import { useFormatter, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { Tag } from "@/components/ui/tag";
import { beaconTime, isQuicknet } from "@/lib/domain/lottery/beacon";
import { hasPrivateCodes } from "@/lib/domain/rounds/policy";
import type { LotteryRecord } from "@/lib/server/lottery/lottery-record";
import type { Round } from "@/lib/server/rounds/round";

interface StepProps {
  step: "seal" | "freeze" | "draw";
  at: Date | undefined;
  values: [label: string, value: ReactNode][];
  children?: ReactNode;
}

function Step({ step, at, values, children }: StepProps): ReactNode {
  const t = useTranslations("record");
  const format = useFormatter();
  return (
    <li className="card space-y-2">
      <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-1">
        <h3>{t(`${step}.title`)}</h3>
        <Tag tone={at ? "good" : "plain"}>{at ? format.dateTime(at, "moment") : t("notYet")}</Tag>
      </div>
      <p>{t(`${step}.text`)}</p>
      {values.length > 0 && (
        <dl className="bg-paper space-y-2 rounded-lg p-3">
          {values.map(([label, value]) => (
            <div key={label}>
              <dt className="text-muted text-sm font-medium">{label}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      )}
      {children}
    </li>
  );
}

/** The lottery's public record, as far as it has got. The office sees no more of it than anyone else. */
export function LotterySteps(props: {
  round: Pick<Round, "id" | "publicSource" | "byBeacon" | "policy">;
  record: LotteryRecord;
}): ReactNode {
  const t = useTranslations();
  const { committed, frozen, beacon, drawn } = props.record;
  const { byBeacon, publicSource, policy } = props.round;
  const code = (label: string, value: string | undefined): StepProps["values"] =>
    value === undefined ? [] : [[label, <code key={label}>{value}</code>]];
  const beaconValues: StepProps["values"] = beacon
    ? [
        [t("record.beaconRound"), t("record.beaconAt", { round: String(beacon.round), date: beaconTime(beacon) })],
        ...code(t("record.signature"), drawn?.signature ?? undefined),
      ]
    : [];
  return (
    <ol className="space-y-3">
      <Step step="seal" at={committed?.at} values={code(t("lottery.values.commitment"), committed?.commitment)} />
      <Step step="freeze" at={frozen?.at} values={code(t("record.hash"), frozen?.hash)} />
      <Step
        step="draw"
        at={drawn?.at}
        values={[
          [t("record.source"), <bdi key="source">{byBeacon ? t("record.beacon") : publicSource}</bdi>],
          ...beaconValues,
          ...(["publicValue", "secret", "seed"] as const).flatMap((name) =>
            code(t(`lottery.values.${name}`), drawn?.[name]),
          ),
        ]}
      >
        {beacon && !isQuicknet(beacon) && (
          <Callout tone="warn" title={t("record.otherNetwork")}>
            <p>{t("record.otherKey")}</p>
            <code>{beacon.publicKey}</code>
          </Callout>
        )}
        <p>{t(hasPrivateCodes(policy) ? "record.fromCode" : "record.fromId")}</p>
        {drawn && (
          <>
            <p>{t("record.tickets")}</p>
            <ul className="flex flex-wrap gap-x-5">
              {drawn.grades.map((grade) => (
                <li key={grade}>
                  <a
                    href={`/api/rounds/${props.round.id}/tickets?${new URLSearchParams({ grade })}`}
                    className="link inline-block py-1"
                  >
                    {t("record.ticketsOf", { grade: t("common.grade", { grade }) })}
                  </a>
                </li>
              ))}
            </ul>
          </>
        )}
      </Step>
    </ol>
  );
}
