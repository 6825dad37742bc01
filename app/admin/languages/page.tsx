import type { ReactNode } from "react";
import { TranslationUpload } from "@/components/district/translation-upload";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Disclosure } from "@/components/ui/disclosure";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { Table } from "@/components/ui/table";
import { Tag } from "@/components/ui/tag";
import { DISTRICT, may } from "@/lib/domain/access/access-rules";
import { requireVisitor } from "@/lib/server/access/request";
import { listLanguages } from "@/lib/server/district/translations";
import { removeTranslationsAction, uploadTranslationsAction } from "./actions";

const SHEET = "/admin/languages/sheet";

export default async function LanguagesPage(): Promise<ReactNode> {
  const visitor = await requireVisitor("oversee");
  const canManage = may(visitor, "manage", DISTRICT);
  return (
    <div className="max-w-2xl space-y-6">
      <PageHeader title="Languages">
        Download what families read as a spreadsheet, have its translation column corrected, and upload it.
      </PageHeader>
      <ul className="border-line divide-line divide-y rounded-2xl border bg-white">
        {(await listLanguages(visitor)).map(({ locale, name, own, missing, outdated }) => (
          <li key={locale} className="space-y-3 px-4 py-3 sm:px-6">
            <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
              <span className="font-semibold">{name}</span>
              {own > 0 && <Tag tone="info">Your own: {count(own)}</Tag>}
              {missing > 0 && <Tag tone="warn">Still in English: {count(missing)}</Tag>}
              <a href={`${SHEET}?language=${locale}`} className="link ms-auto py-2">
                Download<span className="sr-only"> {name}</span>
              </a>
            </div>
            {outdated.length > 0 && (
              <Disclosure summary={`The English has changed since you translated: ${count(outdated.length)}`}>
                <Table
                  caption={`Messages to look at in ${name}`}
                  rows={outdated}
                  columns={[
                    { heading: "It was", cell: ({ madeFrom }) => madeFrom },
                    { heading: "It is now", cell: ({ english }) => english },
                    {
                      heading: "Yours",
                      cell: ({ text, need }) => (
                        <>
                          <bdi lang={locale}>{text}</bdi> {need === "unfit" && <Tag tone="bad">Not used</Tag>}
                        </>
                      ),
                    },
                  ]}
                />
              </Disclosure>
            )}
            {canManage && own > 0 && (
              <ConfirmButton
                small
                variant="secondary"
                label="Remove your own words"
                confirmLabel="Yes, remove them"
                action={removeTranslationsAction.bind(null, locale)}
              >
                This cannot be undone, so download the sheet first. A language that you added goes with them.
              </ConfirmButton>
            )}
          </li>
        ))}
      </ul>
      {canManage && (
        <Card title="Upload a sheet">
          <p className="text-muted">
            Families see it at once. Names in braces, such as {"{child}"}, must stay as they are.
          </p>
          <TranslationUpload action={uploadTranslationsAction} />
        </Card>
      )}
      <Card title="Add a language">
        <form action={SHEET} className="flex flex-wrap items-end gap-3">
          <label className="block w-full">
            <span className="font-semibold">Its tag</span>
            <span className="text-muted mb-1.5 block text-sm">
              Such as vi for Vietnamese, ht for Haitian Creole or zh-Hans for Chinese.
            </span>
            <input
              name="language"
              required
              pattern="[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8}){0,2}"
              className="input max-w-40"
            />
          </label>
          <Button type="submit" small variant="secondary">
            Download an empty sheet
          </Button>
        </form>
      </Card>
    </div>
  );
}
