import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { BarWords } from "@/components/applications/bar-words";
import { useTierWords } from "@/components/rounds/tier-words";
import { Disclosure } from "@/components/ui/disclosure";
import { Table } from "@/components/ui/table";
import type { Standing } from "@/lib/domain/results/outcome-types";
import type { Miss, ShownReason } from "@/lib/domain/results/shown-reasons";
import { type Criterion, type Policy, tierLadder } from "@/lib/domain/rounds/policy";
import { CutoffPicture } from "./cutoff-picture";

/** In a large district hundreds of priorities can be traded for one school. */
const MOST_TRADES_SHOWN = 12;

export interface ReasonContext {
  policy: Policy;
  name: string;
  childrenInGrade: number;
  schoolName: (id: string) => string;
}

export function useStandingText(policy: Policy): (standing: Standing, reserve?: Criterion | null) => string {
  const t = useTranslations("result");
  const words = useTierWords(policy);
  return ({ tier, position, inGroup, score }, reserve) => {
    const scored = score !== undefined && t("standingScored", { tier, group: words.tier(tier), score, position });
    const text =
      policy.mechanism === "serial"
        ? t("number", { position })
        : scored || t("standing", { tier, group: words.tier(tier), position });
    return reserve
      ? t(inGroup ? "insideReserve" : "outsideReserve", { standing: text, group: words.criterion(reserve) })
      : text;
  };
}

function AgainstCutoff({ own, cutoff, reserve, decidedBy, context }: Miss & { context: ReasonContext }): ReactNode {
  const t = useTranslations("result");
  const { policy, name, childrenInGrade } = context;
  const standingText = useStandingText(policy);
  const serial = policy.mechanism === "serial";
  if (!cutoff)
    return (
      <p>
        {t(`decidedBy.${decidedBy}`, { name })} {t("ownPlace", { name, standing: standingText(own, reserve) })}
      </p>
    );
  return (
    <div className="space-y-2">
      <p>{t(`decidedBy.${decidedBy}`, { name })}</p>
      {own.score === undefined && (
        <CutoffPicture
          own={serial ? { tier: 1, position: own.position } : own}
          cutoff={serial ? { tier: 1, position: cutoff.position } : cutoff}
          tierCount={serial ? 1 : tierLadder(policy).length}
          childrenInGrade={childrenInGrade}
          name={name}
        />
      )}
      <dl className="bg-paper grid grid-cols-[auto_1fr] gap-x-3 gap-y-1 rounded-lg p-3 text-sm leading-snug">
        <dt className="font-semibold">{t("lastSeat")}</dt>
        <dd>{standingText(cutoff, reserve)}</dd>
        <dt className="max-w-28 font-semibold">
          <bdi>{name}</bdi>
        </dt>
        <dd>{standingText(own, reserve)}</dd>
      </dl>
    </div>
  );
}

function Trades({ reason, context }: { reason: ShownReason & { kind: "taken" }; context: ReasonContext }): ReactNode {
  const t = useTranslations("result");
  const { policy, name, schoolName } = context;
  const standingText = useStandingText(policy);
  const here = (line: { schoolId: string }): number => Number(line.schoolId === reason.schoolId);
  const lines = reason.lines.toSorted((a, b) => here(b) - here(a) || a.own.tier - b.own.tier);
  return (
    <Disclosure summary={t("details")}>
      <p className="text-sm">{t("tradesHelp", { name })}</p>
      <Table
        caption={t("tradesCaption", { school: schoolName(reason.schoolId) })}
        rows={lines.slice(0, MOST_TRADES_SHOWN)}
        columns={[
          { heading: t("lineAt"), cell: (line) => <bdi>{schoolName(line.schoolId)}</bdi> },
          { heading: t("needed"), cell: (line) => standingText(line.cutoff, line.reserve) },
          { heading: name, cell: (line) => standingText(line.own, line.reserve) },
        ]}
      />
      {lines.length > MOST_TRADES_SHOWN && (
        <p className="text-sm">{t("moreTrades", { count: lines.length - MOST_TRADES_SHOWN })}</p>
      )}
      {reason.someWithheld && <p className="text-sm">{t("smallTrades")}</p>}
    </Disclosure>
  );
}

function ReasonBody({ reason, context }: { reason: ShownReason; context: ReasonContext }): ReactNode {
  const t = useTranslations("result");
  const words = useTierWords(context.policy);
  const { name } = context;
  switch (reason.kind) {
    case "ineligible":
      return (
        <p>
          {t("ineligible", { name })} <BarWords bar={reason} policy={context.policy} />
        </p>
      );
    case "no_seats":
      return <p>{t("noSeats")}</p>;
    case "cutoff":
      return (
        <>
          <p>{t("filled", { seats: reason.seats, name })}</p>
          {reason.lines.map((line) => (
            <div key={line.reserve ?? ""}>
              {reason.lines.some(({ reserve }) => reserve) && (
                <h4 className="font-semibold">
                  {line.reserve ? t("reservedSeats", { group: words.criterion(line.reserve) }) : t("openSeats")}
                </h4>
              )}
              <AgainstCutoff {...line} context={context} />
            </div>
          ))}
        </>
      );
    case "quota":
      return (
        <>
          <p>{t(reason.cap === 0 ? "quotaZero" : "quotaFilled", { name, type: reason.type, cap: reason.cap })}</p>
          {reason.miss && <AgainstCutoff {...reason.miss} context={context} />}
        </>
      );
    case "taken":
      return (
        <>
          <p>{t(`taken.${reason.how}`, { seats: reason.seats, name })}</p>
          {reason.lines.length > 0 && <Trades reason={reason} context={context} />}
        </>
      );
  }
}

export function ReasonCard({
  reason,
  choice,
  context,
}: {
  reason: ShownReason;
  choice: number;
  context: ReasonContext;
}): ReactNode {
  const t = useTranslations("result");
  return (
    <li className="card break-inside-avoid space-y-2">
      <h3>
        <span className="text-muted block text-sm font-medium">{t("choice", { choice })}</span>
        <bdi>{context.schoolName(reason.schoolId)}</bdi>
      </h3>
      <ReasonBody reason={reason} context={context} />
    </li>
  );
}
