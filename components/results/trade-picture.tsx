import { ArrowRight } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";

/** The child's own trade. The sentence beside it says the same in words. */
export function TradePicture({ gave, got }: { gave: string; got: string }): ReactNode {
  const t = useTranslations("result");
  return (
    <div
      aria-hidden
      className="grid grid-cols-[1fr_auto_1fr] items-stretch gap-2 text-center text-sm leading-snug [print-color-adjust:exact]"
    >
      <div className="bg-sand min-w-0 rounded-xl p-2.5">
        <span className="text-muted block">{t("tradeGave")}</span>
        <bdi className="font-semibold">{gave}</bdi>
      </div>
      <ArrowRight className="text-brand size-6 self-center rtl:rotate-180" />
      <div className="bg-brand min-w-0 rounded-xl p-2.5 text-white">
        <span className="block">{t("tradeGot")}</span>
        <bdi className="font-semibold">{got}</bdi>
      </div>
    </div>
  );
}
