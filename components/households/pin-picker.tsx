"use client";
import { useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import type { MapProps } from "@/components/schools/map-types";
import { SchoolMap } from "@/components/schools/school-map";
import { ActionButton } from "@/components/ui/action-button";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Point } from "@/lib/domain/schools/school";

export function PinPicker({
  action,
  label,
  ...map
}: MapProps & { label?: string; action: (point: Point) => Promise<ActionResult<string>> }): ReactNode {
  const t = useTranslations("home");
  const [centre, setCentre] = useState<Point | null>(null);
  return (
    <div className="space-y-4">
      <SchoolMap {...map} onCentre={setCentre} />
      {centre && (
        <ActionButton action={() => action(centre)} className="max-sm:w-full">
          {label ?? t("pinHere")}
        </ActionButton>
      )}
    </div>
  );
}
