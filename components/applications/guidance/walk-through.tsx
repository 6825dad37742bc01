"use client";
import { useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import type { PublishableMechanism } from "@/lib/domain/rounds/policy";
import { exampleFrames, type Frame } from "./example-frames";
import {
  EXAMPLE_CHILDREN,
  EXAMPLE_SCHOOLS,
  exampleLists,
  LINES,
  TRUE_ORDER,
  type ExampleChild,
  type ExampleSchool,
} from "./example-market";

const COLOURS: Record<ExampleChild, string> = { ana: "bg-amber-200", ben: "bg-sky-200", cam: "bg-violet-200" };

const ORDERS = TRUE_ORDER.flatMap((first) => {
  const [second, third] = TRUE_ORDER.filter((school) => school !== first) as [ExampleSchool, ExampleSchool];
  return [
    [first, second, third],
    [first, third, second],
  ];
});

function Picture({ frame, mechanism }: { frame: Frame; mechanism: PublishableMechanism }): ReactNode {
  const t = useTranslations("example");
  return (
    <div className="grid grid-cols-3 gap-2 text-center text-sm sm:gap-4">
      {EXAMPLE_SCHOOLS.map((school) => (
        <div key={school} className="flex flex-col">
          <div aria-hidden className="bg-brand h-6 [clip-path:polygon(50%_0,100%_100%,0_100%)] sm:h-9" />
          <div className="border-brand mx-1 grow space-y-1 border-2 border-t-0 bg-white p-1.5 sm:mx-3">
            <p className="font-display text-base font-bold">{t(`schools.${school}`)}</p>
            <p className="text-muted text-xs leading-snug">
              {t("line", { names: LINES[mechanism][school].map((child) => t(`children.${child}`)).join(t("then")) })}
            </p>
            <div className="min-h-24 space-y-1">
              {frame.at
                .filter((spot) => spot.school === school)
                .map(({ child, state }) => (
                  <p
                    key={child}
                    className={`rounded-lg border-2 py-0.5 leading-tight ${state === "turnedAway" ? "border-bad" : COLOURS[child]} ${state === "seated" ? "border-ink" : state === "turnedAway" ? "" : "border-edge border-dashed"}`}
                  >
                    <span className="block font-semibold">{t(`children.${child}`)}</span>
                    <span className="text-xs">{t(`states.${state}`)}</span>
                  </p>
                ))}
            </div>
          </div>
        </div>
      ))}
    </div>
  );
}

export function WalkThrough({ mechanism }: { mechanism: PublishableMechanism }): ReactNode {
  const t = useTranslations("example");
  const [order, setOrder] = useState(0);
  const [step, setStep] = useState(0);
  const frames = exampleFrames(mechanism, ORDERS[order]!);
  const frame = frames[step]!;
  const last = frames.length - 1;
  const listText = (list: ExampleSchool[]): string => list.map((school) => t(`schools.${school}`)).join(t("then"));
  const anasSchool = (of: Frame[]): ExampleSchool => of[of.length - 1]!.at.find(({ child }) => child === "ana")!.school;
  const [got, honest] = [anasSchool(frames), anasSchool(exampleFrames(mechanism, TRUE_ORDER))];

  return (
    <>
      <section className="card space-y-4">
        <h2>{t("title")}</h2>
        <ul className="space-y-1">
          {EXAMPLE_CHILDREN.map((child) => (
            <li key={child}>
              <span className={`rounded-md px-2 py-0.5 font-semibold ${COLOURS[child]}`}>{t(`children.${child}`)}</span>{" "}
              {t("list", { schools: listText(exampleLists(ORDERS[order]!)[child]) })}
            </li>
          ))}
        </ul>
        <Picture frame={frame} mechanism={mechanism} />
        <div className="flex items-center justify-between gap-2">
          <Button
            variant="secondary"
            small
            aria-disabled={step === 0}
            className="aria-disabled:opacity-50"
            onClick={() => setStep(Math.max(0, step - 1))}
          >
            {t("back")}
          </Button>
          <p className="text-muted text-center text-sm">{t("step", { step: step + 1, count: frames.length })}</p>
          <Button small onClick={() => setStep(step === last ? 0 : step + 1)}>
            {t(step === last ? "again" : "next")}
          </Button>
        </div>
        <div role="status" className="min-h-20 space-y-1">
          {frame.events.length === 0 && <p>{t(step === 0 ? "start" : "end")}</p>}
          {frame.events.map(({ kind, child, school }, index) => (
            <p key={index}>{t(`events.${kind}`, { child: t(`children.${child}`), school: t(`schools.${school}`) })}</p>
          ))}
        </div>
      </section>
      <section className="card space-y-4">
        <h2>{t("beatTitle")}</h2>
        <p>{t("beatLead", { schools: listText(TRUE_ORDER) })}</p>
        <label className="block font-semibold">
          {t("beatLabel")}
          <select
            value={order}
            onChange={(event) => {
              setOrder(Number(event.target.value));
              setStep(0);
            }}
            className="input mt-1 font-normal"
          >
            {ORDERS.map((list, index) => (
              <option key={index} value={index}>
                {listText(list)}
              </option>
            ))}
          </select>
        </label>
        <Callout role="status" title={t("gets", { school: t(`schools.${got}`) })}>
          {t(order === 0 ? "honest" : got === honest ? "same" : "worse", { school: t(`schools.${honest}`) })}
        </Callout>
      </section>
    </>
  );
}
