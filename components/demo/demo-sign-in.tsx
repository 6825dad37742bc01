import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";

export function DemoSignIn(): ReactNode {
  const t = useTranslations("demo");
  return (
    <form method="post" action="/demo/sign-in" className="bg-warn-soft space-y-3 rounded-2xl p-4 sm:p-6">
      <h2>{t("title")}</h2>
      <p>{t("lead")}</p>
      <div className="flex flex-wrap gap-3 *:max-sm:w-full">
        <Button type="submit" name="person" value="family">
          {t("asFamily")}
        </Button>
        <Button type="submit" name="person" value="admin" variant="secondary">
          {t("asAdmin")}
        </Button>
        <Button type="submit" name="person" value="school" variant="secondary">
          {t("asSchool")}
        </Button>
      </div>
    </form>
  );
}
