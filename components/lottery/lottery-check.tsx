"use client";
import { useTranslations } from "next-intl";
import { useState, useTransition, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Tag } from "@/components/ui/tag";
import { useHydrated } from "@/components/ui/use-hydrated";
import { checkTicket, type TicketChecks, type TicketClaim } from "./check-ticket";

export function LotteryCheck({
  claim,
  coded,
  ticketsUrl,
}: {
  claim: TicketClaim;
  coded: boolean;
  ticketsUrl: string;
}): ReactNode {
  const t = useTranslations();
  const [checks, setChecks] = useState<TicketChecks | "offline" | null>(null);
  const [busy, start] = useTransition();

  const check = (): void =>
    start(async () => {
      const posted = await fetch(ticketsUrl).then(
        (response) => (response.ok ? response.text() : null),
        () => null,
      );
      setChecks(posted === null ? "offline" : await checkTicket(claim, posted.trim().split("\n")));
    });

  return (
    <div className="space-y-3">
      <Button variant="secondary" disabled={!useHydrated()} aria-busy={busy} onClick={check}>
        {t("lottery.run")}
      </Button>
      <div role="status" className="space-y-2">
        {checks === "offline" && <p className="text-bad font-medium">{t("errors.offline")}</p>}
        {checks &&
          checks !== "offline" &&
          (Object.keys(checks) as (keyof TicketChecks)[]).map((name) => (
            <p key={name}>
              <Tag tone={checks[name] ? "good" : "bad"}>{t(checks[name] ? "lottery.passed" : "lottery.failed")}</Tag>{" "}
              {t(`lottery.checks.${coded && name === "ticket" ? "code" : name}`)}
            </p>
          ))}
      </div>
    </div>
  );
}
