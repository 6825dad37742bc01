"use client";

import type { ReactNode } from "react";
import { useFieldArray, useWatch } from "react-hook-form";
import { SelectField, TextField } from "@/components/ui/fields";
import { LocalizedField } from "@/components/ui/localized-field";
import type { PolicyValues } from "@/lib/domain/rounds/policy-form";
import type { Question } from "@/lib/domain/rounds/questions";
import { AddRow, ListRow } from "./list-fields";
import { useCriteria } from "./use-criteria";

const KINDS = [
  { value: "yes_no", label: "Yes or no" },
  { value: "choice", label: "One of several" },
  { value: "text", label: "A short text" },
];
const FEEDS = [
  { value: "nothing", label: "Nothing: it is only for the office" },
  { value: "fact", label: "A fact, for a tier or a reserve" },
  { value: "type", label: "The child’s type, for quotas" },
];
const CHECKS = [
  { value: "none", label: "At once" },
  { value: "staff", label: "When staff confirm it" },
  { value: "proof", label: "When staff accept a proof" },
];

function GivesField({ name, label, feeds }: { name: string; label: string; feeds: Question["feeds"] }): ReactNode {
  const facts = useCriteria().filter(({ value }) => value !== "sibling" && value !== "walk_zone");
  if (feeds === "type") return <TextField name={name} label={`Type that ${label}`} autoCapitalize="off" />;
  return (
    feeds === "fact" && (
      <SelectField name={name} label={`Fact that ${label}`} options={[{ value: "", label: "None" }, ...facts]} />
    )
  );
}

function OneQuestion({ index }: { index: number }): ReactNode {
  const name = `questions.${index}` as const;
  const { kind, feeds } = useWatch<PolicyValues, typeof name>({ name });
  const options = useFieldArray<PolicyValues, `${typeof name}.options`>({ name: `${name}.options` });
  return (
    <>
      <LocalizedField name={`${name}.text`} label="Wording" />
      <SelectField name={`${name}.kind`} label="Kind of answer" options={KINDS} />
      <SelectField name={`${name}.feeds`} label="What it decides" options={FEEDS} />
      {kind === "choice" ? (
        <>
          {options.fields.map(({ id }, place) => (
            <ListRow key={id} title={`Answer ${place + 1}`} index={place} list={options}>
              <LocalizedField name={`${name}.options.${place}.text`} label="Answer" />
              <GivesField name={`${name}.options.${place}.gives`} label="it gives" feeds={feeds} />
            </ListRow>
          ))}
          <AddRow onClick={() => options.append({ text: { en: "" }, gives: "" })}>Add an answer</AddRow>
        </>
      ) : (
        <GivesField
          name={`${name}.gives`}
          label={kind === "text" ? "a confirmed answer gives" : "a yes gives"}
          feeds={feeds}
        />
      )}
      {kind === "yes_no" && feeds === "type" && (
        <GivesField name={`${name}.otherwise`} label="a no gives" feeds={feeds} />
      )}
      <SelectField name={`${name}.check`} label="When an answer counts" options={CHECKS} />
    </>
  );
}

export function QuestionFields(): ReactNode {
  const questions = useFieldArray<PolicyValues, "questions", "key">({ name: "questions", keyName: "key" });
  // Never one that a removed question had, whose answers may be stored.
  const newId = (): string => `q${Date.now().toString(36)}`;
  return (
    <section className="card space-y-3">
      <h2>Questions for families</h2>
      <p className="text-muted text-sm">
        Ask only what you need. Never ask how a family ranked a school, which would make honest ranking unsafe.
      </p>
      {questions.fields.map(({ key }, index) => (
        <ListRow key={key} title={`Question ${index + 1}`} index={index} list={questions} ordered>
          <OneQuestion index={index} />
        </ListRow>
      ))}
      <AddRow
        onClick={() =>
          questions.append({
            id: newId(),
            text: { en: "" },
            kind: "yes_no",
            check: "none",
            feeds: "nothing",
            gives: "",
            otherwise: "",
            options: [],
          })
        }
      >
        Add a question
      </AddRow>
    </section>
  );
}
