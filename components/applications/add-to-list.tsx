import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import { Tag } from "@/components/ui/tag";
import type { ActionResult } from "@/lib/domain/platform/action-result";

interface Props {
  schoolName: string;
  /** Its index in the child's list, or -1. */
  index: number;
  add: () => Promise<ActionResult>;
}

export function AddToList({ schoolName, index, add }: Props): ReactNode {
  const t = useTranslations("schools");
  return (
    <div aria-live="polite">
      {index >= 0 ? (
        <Tag tone="info">{t("onList", { position: index + 1 })}</Tag>
      ) : (
        <ActionButton action={add} variant="secondary" small>
          {t("addToList")}
          <span className="sr-only">: {schoolName}</span>
        </ActionButton>
      )}
    </div>
  );
}
