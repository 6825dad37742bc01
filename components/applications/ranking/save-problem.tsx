import { useTranslations } from "next-intl";
import { useEffect, useRef, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { SignInAgain } from "@/components/ui/sign-in-again";
import type { NamedChoice } from "./choice-facts";
import type { ListSaver, SaveStatus } from "./list-saver";

interface Props {
  status: SaveStatus;
  saver: ListSaver;
  choices: Map<string, NamedChoice>;
  childHref: string;
}

/** What the guardian must know or decide when a list could not be saved. */
export function SaveProblem({ status, saver, choices, childHref }: Props): ReactNode {
  const t = useTranslations("rank");
  const callout = useRef<HTMLDivElement>(null);
  useEffect(() => callout.current?.focus(), [status.kind]);
  const focused = { ref: callout, tabIndex: -1, role: "alert" };

  switch (status.kind) {
    case "signedOut":
      return (
        <Callout {...focused} tone="warn" title={t("signedOut")}>
          <SignInAgain />
        </Callout>
      );
    case "refused":
      return (
        <Callout {...focused} tone="bad" title={status.message}>
          <a href={childHref} className="link inline-block py-1">
            {t("seeApplication")}
          </a>
        </Callout>
      );
    case "conflict":
      return (
        <Callout {...focused} tone="warn" title={t("conflict")}>
          <p>{t("conflictHelp", { count: status.theirs.ranking.length })}</p>
          <ol className="list-decimal ps-8">
            {status.theirs.ranking.map((id) => (
              <li key={id}>
                <bdi>{choices.get(id)?.name ?? id}</bdi>
              </li>
            ))}
          </ol>
          <div className="flex flex-wrap gap-2">
            <Button variant="secondary" small onClick={() => saver.settleConflict("theirs")}>
              {t("useTheirs")}
            </Button>
            <Button variant="secondary" small onClick={() => saver.settleConflict("mine")}>
              {t("keepMine")}
            </Button>
          </div>
        </Callout>
      );
    default:
      return null;
  }
}
