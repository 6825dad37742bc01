import type { ReactNode } from "react";
import { ChangeList, ProblemList, WarningList } from "@/components/imports/import-findings";
import { IMPORT_WORDS } from "@/components/imports/import-words";
import { MappingForm } from "@/components/imports/mapping-form";
import { Working } from "@/components/imports/working";
import { ZonesPreview } from "@/components/imports/zones-preview";
import { mapTiles } from "@/components/schools/map-data";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Disclosure } from "@/components/ui/disclosure";
import { PageHeader } from "@/components/ui/page-header";
import { ReasonForm } from "@/components/ui/reason-form";
import { DAYS_TO_CHANGE } from "@/lib/domain/rounds/amendment";
import type { Policy } from "@/lib/domain/rounds/policy";
import { applicationLayout } from "@/lib/files/applications/application-columns";
import { choiceNumber } from "@/lib/files/formats/columns";
import { effectiveMapping, importColumns } from "@/lib/files/imports";
import { orNotFound } from "@/lib/server/access/boundary";
import { currentDistrict } from "@/lib/server/district/current-district";
import { changesSchools, getImport, type Import } from "@/lib/server/imports/uploads";
import { roundPage, type RoundProps } from "../../round-page";
import { confirmImportAction, discardAction, remapAction } from "../actions";

function Columns({ upload, policy }: { upload: Import; policy: Policy }): ReactNode {
  const { id, kind, options, status } = upload;
  if (!upload.head && kind !== "zones") return null;
  const head = upload.head ?? { headers: [], firstRow: [] };
  const read = effectiveMapping(kind, policy, head.headers, options.mapping);
  // Both layouts of applications are offered, but only the one in use has required columns.
  // Two choices more than the header has are offered, for a column whose name gives no hint.
  const named = [...head.headers, ...Object.keys(options.mapping ?? {}).filter((name) => options.mapping?.[name])];
  const last = Math.max(0, ...named.map((name) => choiceNumber(name) ?? 0));
  const spare = head.headers.some((header) => choiceNumber(header)) ? [`choice_${last + 1}`, `choice_${last + 2}`] : [];
  const columns = importColumns(
    kind,
    policy,
    kind === "applications" && spare.length > 0 ? [...named, ...spare] : head.headers,
  ).map((column) => read.columns.find(({ name }) => name === column.name) ?? { ...column, required: false });
  const form = (
    <MappingForm
      {...{ kind, head, options }}
      columns={columns.map(({ name, required, description }) => ({ name, required, description }))}
      mapping={read.mapping}
      action={remapAction.bind(null, id)}
    />
  );
  return (
    <section className="card space-y-3">
      <h2>How the file is read</h2>
      {kind === "applications" && !applicationLayout(head.headers, options.mapping) && (
        <p className="text-muted">
          Columns that are headed by a school are found by themselves, and need no entry here.
        </p>
      )}
      {status === "refused" ? form : <Disclosure summary="Check or change this">{form}</Disclosure>}
    </section>
  );
}

export default async function ImportPage(props: RoundProps<"importId">): Promise<ReactNode> {
  const { visitor, round, href, caption, canManage } = await roundPage(props, "oversee");
  const upload = await orNotFound(getImport(visitor, round.id, (await props.params).importId));
  const { id, kind, status, changes, problems } = upload;
  const writesAnything = changes.some(({ writes, count }) => writes && count > 0);
  const findings = { problems, downloadHref: `${href}/imports/${id}/problems` };
  const waiting = status === "ready" || status === "refused";
  return (
    <div className="max-w-3xl space-y-6">
      <PageHeader
        title={kind === "replay" ? "Replay an old lottery" : `Import ${IMPORT_WORDS[kind].title.toLowerCase()}`}
        caption={caption}
        back={{ href: `${href}/imports`, label: "All imports" }}
      >
        <bdi>{upload.fileName}</bdi>
      </PageHeader>
      {status === "reading" && <Working title="Reading the file…" />}
      {status === "applying" && <Working title="Importing…" />}
      {status === "applied" && (
        <>
          <Callout tone="good" role="status" title="The file was imported">
            <p>The uploaded copy has been deleted.</p>
          </Callout>
          <ChangeList changes={changes} />
          <ButtonLink href={`${href}/imports`}>Import another file</ButtonLink>
        </>
      )}
      {status === "refused" && (
        <Callout tone="bad" role="alert" title="Nothing was imported">
          <p>Mend the file and upload it again. If its columns have other names, say below which is which.</p>
        </Callout>
      )}
      {status === "ready" && (
        <section className="space-y-4">
          {upload.overtaken && (
            <Callout tone="warn" role="alert" title="The round changed after the preview, so nothing was imported">
              <p>This is what the file would do now.</p>
            </Callout>
          )}
          <h2>
            {kind === "replay"
              ? "This round on the old lottery"
              : writesAnything
                ? "What will change"
                : "This file changes nothing"}
          </h2>
          <ChangeList changes={changes} />
          {upload.map && <ZonesPreview map={upload.map} tiles={mapTiles(await currentDistrict())} />}
        </section>
      )}
      {status === "refused" && <ProblemList title="Problems" {...findings} />}
      {status === "ready" && problems.length > 0 && (
        <WarningList title={kind === "replay" ? "Differences and warnings" : "Warnings"} {...findings} />
      )}
      {canManage && status === "ready" && writesAnything && changesSchools(kind) && round.state !== "draft" && (
        <p>
          This is an amendment: the families that it bears on are told. A new school or grade gives them at least{" "}
          {DAYS_TO_CHANGE} days to change their lists, and reopens a closed round.
        </p>
      )}
      {canManage && status === "ready" && writesAnything && (
        <ReasonForm
          submitLabel="Import this file"
          readBy="public"
          needsReason={changesSchools(kind) && round.state !== "draft"}
          action={confirmImportAction.bind(null, id)}
        />
      )}
      {canManage && waiting && (
        <>
          <Columns upload={upload} policy={round.policy} />
          <ActionButton variant="secondary" small action={discardAction.bind(null, round.id, id)}>
            Discard this upload
          </ActionButton>
        </>
      )}
    </div>
  );
}
