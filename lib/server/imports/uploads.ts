import "server-only";
import { and, desc, eq, getTableColumns, inArray, isNotNull, ne, or } from "drizzle-orm";
import { db, one } from "@/db/client";
import { addressPoints, applications, imports, rosterEntries, schools } from "@/db/schema";
import { DISTRICT, onRound } from "@/lib/domain/access/access-rules";
import { HEADER_MARK, mappingForm, type MappingValues, ONE_VALUE } from "@/lib/domain/imports/import-forms";
import { InputError } from "@/lib/domain/platform/input-error";
import { optionalReasonForm } from "@/lib/domain/platform/office-fields";
import type { ColumnSource } from "@/lib/files/formats/columns";
import { MAX_LENGTH } from "@/lib/files/formats/limits";
import { printable } from "@/lib/files/formats/problems";
import { importKind, type ImportKind, type ImportOptions } from "@/lib/files/imports";
import { streetsOnFile } from "@/lib/server/schools/round-streets";
import { type Actor, authorize } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { asUuid, found } from "../platform/errors";
import { defineJob } from "../platform/jobs";
import { getRound } from "../rounds/round";
import { reasonOnceOpen, refuseIfFrozen } from "../rounds/unfrozen-round";

export type Import = Omit<typeof imports.$inferSelect, "bytes">;

// A file that kills its worker must not do so for ever.
const FEW_TRIES = { maxAttempts: 3 };
export const previewImportJob = defineJob<{ importId: string }>("previewImport", FEW_TRIES);
export const applyImportJob = defineJob<{ importId: string; actor: Actor; reason: string }>("applyImport", FEW_TRIES);

/** Stores a file and queues its preview. `read` is called only once the caller is known to be allowed. */
export async function uploadFile(
  actor: Actor,
  roundId: number | string,
  file: { kind: string; name: string; read: () => Promise<Buffer> },
): Promise<string> {
  authorize(actor, "manage", onRound(roundId));
  const kind = importKind.parse(file.kind);
  const round = refuseIfFrozen(await getRound(roundId));
  const fileName = printable(file.name.slice(0, MAX_LENGTH.short)).trim() || kind;
  const bytes = await file.read();
  return db().transaction(async (tx) => {
    const { id } = one(
      await tx.insert(imports).values({ roundId: round.id, kind, fileName, bytes }).returning({ id: imports.id }),
    );
    await previewImportJob.enqueue(tx, { importId: id });
    await recordAudit(tx, actor, {
      action: "import.uploaded",
      roundId: round.id,
      details: { kind, bytes: bytes.length },
    });
    return id;
  });
}

export async function getImport(actor: Actor, roundId: number, importId: string): Promise<Import> {
  authorize(actor, "oversee", onRound(roundId));
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Named only to leave the file itself out.
  const { bytes, ...columns } = getTableColumns(imports);
  const [row] = await db()
    .select(columns)
    .from(imports)
    .where(and(eq(imports.id, asUuid(importId)), eq(imports.roundId, roundId)));
  const { kind, status } = found(row);
  // Problems and previews quote the file.
  if (kind !== "schools" && kind !== "addresses" && (status === "ready" || status === "refused"))
    await recordAudit(db(), actor, { action: "import.viewed", roundId, details: { kind } });
  return found(row);
}

export async function importOverview(
  actor: Actor,
  roundId: number,
): Promise<{ counts: Record<ImportKind, number>; waiting: Pick<Import, "id" | "kind" | "fileName" | "status">[] }> {
  authorize(actor, "oversee", onRound(roundId));
  const zoned = or(isNotNull(schools.walkZone), isNotNull(schools.attendanceArea));
  const { id, kind, fileName, status } = imports;
  return {
    counts: {
      schools: await db().$count(schools, eq(schools.roundId, roundId)),
      applications: await db().$count(applications, eq(applications.roundId, roundId)),
      roster: await db().$count(
        rosterEntries,
        and(eq(rosterEntries.roundId, roundId), eq(rosterEntries.fromSeat, false)),
      ),
      addresses: await db().$count(addressPoints),
      streets: (await streetsOnFile(db(), roundId))?.count ?? 0,
      replay: 0,
      zones: await db().$count(schools, and(eq(schools.roundId, roundId), zoned)),
    },
    waiting: await db()
      .select({ id, kind, fileName, status })
      .from(imports)
      .where(and(eq(imports.roundId, roundId), ne(status, "applied")))
      .orderBy(desc(imports.createdAt)),
  };
}

function sourceOf({ source, value }: MappingValues["columns"][number]): ColumnSource {
  if (source === ONE_VALUE) return { value };
  return source.startsWith(HEADER_MARK) ? { header: source.slice(HEADER_MARK.length) } : null;
}

export async function remapImport(actor: Actor, importId: string, values: MappingValues): Promise<void> {
  authorize(actor, "manage", DISTRICT);
  const { columns, repeats, dateOrder, idProperty, zoneKind } = mappingForm.parse(values);
  const options: ImportOptions = {
    mapping: Object.fromEntries(columns.map((column) => [column.name, sourceOf(column)])),
    repeats: repeats || undefined,
    dateOrder: dateOrder || undefined,
    idProperty: idProperty || undefined,
    zoneKind: zoneKind || undefined,
  };
  await db().transaction(async (tx) => {
    const [upload] = await tx
      .update(imports)
      .set({ options, status: "reading", overtaken: false })
      .where(and(eq(imports.id, asUuid(importId)), inArray(imports.status, ["ready", "refused"])))
      .returning({ id: imports.id });
    if (!upload) throw new InputError("This file is being read, or is no longer waiting. Reload the page.");
    await previewImportJob.enqueue(tx, { importId });
  });
}

export async function confirmImport(actor: Actor, importId: string, values: { reason: string }): Promise<void> {
  authorize(actor, "manage", DISTRICT);
  const { reason } = optionalReasonForm.parse(values);
  const thisOne = eq(imports.id, asUuid(importId));
  await db().transaction(async (tx) => {
    const [upload] = await tx
      .select({ status: imports.status, kind: imports.kind, roundId: imports.roundId })
      .from(imports)
      .where(thisOne)
      .for("update");
    const { status, kind, roundId } = found(upload);
    if (status === "applying" || status === "applied") return;
    if (status !== "ready") throw new InputError("This file has no preview to confirm. Reload the page.");
    if (kind === "replay") throw new InputError("A replay is only to look at. A round draws its own lottery.");
    const round = refuseIfFrozen(await getRound(roundId, tx));
    if (changesSchools(kind)) reasonOnceOpen(round, reason);
    await tx.update(imports).set({ status: "applying" }).where(thisOne);
    const { userId, email, role } = actor;
    await applyImportJob.enqueue(tx, { importId, actor: { userId, email, role }, reason });
  });
}

export async function discardImport(actor: Actor, importId: string): Promise<void> {
  authorize(actor, "manage", DISTRICT);
  await db()
    .delete(imports)
    .where(eq(imports.id, asUuid(importId)));
}

/** Families see these, so importing them into a round that has opened needs a reason. */
export const changesSchools = (kind: ImportKind): boolean =>
  kind === "schools" || kind === "zones" || kind === "streets";
