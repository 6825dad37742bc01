"use client";
import { useState, type ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { SelectField, type Option } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { PrintButton } from "@/components/ui/print-button";
import { letterForm } from "@/lib/domain/applications/office-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { AccessLetter } from "@/lib/server/applications/child-access";

export function LetterMaker(props: {
  languages: Option[];
  action: (values: { locale: string }) => Promise<ActionResult<AccessLetter>>;
}): ReactNode {
  const [letter, setLetter] = useState<AccessLetter | null>(null);
  if (!letter) {
    return (
      <Form
        schema={letterForm}
        defaultValues={{ locale: "en" }}
        action={props.action}
        onDone={setLetter}
        submitLabel="Make the letter"
      >
        <SelectField name="locale" label="The family’s language" options={props.languages} />
      </Form>
    );
  }
  const { text } = letter;
  return (
    <>
      <Callout role="status" title="Print the letter now. Its code cannot be shown again." className="print:hidden">
        <PrintButton>Print the letter</PrintButton>
      </Callout>
      <article lang={letter.locale} dir={letter.direction} className="card space-y-5 print:border-0 print:p-0">
        <p className="font-semibold">
          <bdi>{letter.district}</bdi>
        </p>
        {letter.address && (
          <p>
            <bdi>{letter.address}</bdi>
          </p>
        )}
        <h2>{text.title}</h2>
        <p>{text.lead}</p>
        <ol className="list-decimal space-y-3 ps-6">
          <li>
            {text.open} <code className="font-bold">{letter.url}</code>
          </li>
          <li>{text.signIn}</li>
          <li>
            {text.enter}
            <br />
            <code className="text-2xl font-bold">{letter.code}</code>
          </li>
        </ol>
        <p>{text.private}</p>
        {text.help && <p>{text.help}</p>}
      </article>
    </>
  );
}
