import type { ReactNode } from "react";
import { IMPORT_WORDS } from "@/components/imports/import-words";
import { UploadForm } from "@/components/imports/upload-form";
import { Callout } from "@/components/ui/callout";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { Tag } from "@/components/ui/tag";
import { walksByStreets } from "@/lib/domain/rounds/policy";
import { isUnfrozen } from "@/lib/domain/rounds/round-states";
import { IMPORT_KINDS, type ImportKind } from "@/lib/files/imports";
import { importOverview } from "@/lib/server/imports/uploads";
import { roundPage, type RoundProps } from "../round-page";

export default async function ImportsPage(props: RoundProps): Promise<ReactNode> {
  const { visitor, round, href, caption, canManage } = await roundPage(props, "oversee");
  const { counts, waiting } = await importOverview(visitor, round.id);
  const frozen = !isUnfrozen(round.state);
  const isInUse = (kind: ImportKind): boolean =>
    kind === "streets" ? walksByStreets(round.policy) || counts.streets > 0 : kind !== "replay";
  const card = (kind: ImportKind): ReactNode => (
    <section key={kind} className="card space-y-3">
      <div className="flex flex-wrap items-baseline justify-between gap-x-4">
        <h2>{IMPORT_WORDS[kind].title}</h2>
        {kind !== "replay" && (
          <Tag tone={counts[kind] > 0 ? "good" : "plain"}>
            {counts[kind] > 0 ? `${count(counts[kind])} ${IMPORT_WORDS[kind].held}` : "None yet"}
          </Tag>
        )}
      </div>
      <p className="text-muted">
        {IMPORT_WORDS[kind].about}{" "}
        {kind !== "streets" && (
          <a href={`${href}/imports/templates/${kind}`} download className="link">
            Template<span className="sr-only"> for {IMPORT_WORDS[kind].title.toLowerCase()}</span>
          </a>
        )}
      </p>
      {canManage && !frozen && <UploadForm href={`${href}/imports`} kind={kind} />}
      {waiting
        .filter((upload) => upload.kind === kind)
        .map(({ id, fileName, status }) => (
          <p key={id}>
            <Tag tone={status === "refused" ? "bad" : "warn"}>
              {status === "refused" ? "Refused" : kind === "replay" ? "Replayed" : "Not imported yet"}
            </Tag>{" "}
            <Link href={`${href}/imports/${id}`}>{fileName}</Link>
          </p>
        ))}
    </section>
  );
  return (
    <div className="max-w-3xl space-y-4">
      <PageHeader title="Imports" caption={caption}>
        Upload your files as you have them. You see what it would change before anything does.
      </PageHeader>
      {frozen && (
        <Callout
          title={`This round is ${round.state === "cancelled" ? "cancelled" : "frozen"}, so it takes no more files.`}
        />
      )}
      {IMPORT_KINDS.filter(isInUse).map(card)}
      {!frozen && (
        <Disclosure summary="More kinds of file">
          <div className="space-y-4">{IMPORT_KINDS.filter((kind) => !isInUse(kind)).map(card)}</div>
        </Disclosure>
      )}
    </div>
  );
}
