import "server-only";
import { isDeepStrictEqual } from "node:util";
import { and, eq, sql, type SQL } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { imports } from "@/db/schema";
import { InputError } from "@/lib/domain/platform/input-error";
import { openAddressPoints } from "@/lib/files/addresses/address-table";
import { FileRefused, refusal } from "@/lib/files/formats/problems";
import { readTable, type Table } from "@/lib/files/formats/table";
import { type ImportChange, importColumns } from "@/lib/files/imports";
import { isOneRoster, readOneRoster } from "@/lib/files/roster/one-roster";
import { readRoster } from "@/lib/files/roster/roster";
import { SCHOOL_COLUMNS } from "@/lib/files/schools/schools";
import { longDirectory } from "@/lib/files/schools/wide-directory";
import { lockEntries } from "../applications/known-children";
import { recordAudit } from "../platform/audit";
import type { PayloadOf } from "../platform/jobs";
import { logError } from "../platform/log";
import { getRound, type Round } from "../rounds/round";
import { lockUnfrozenRound, reasonOnceOpen } from "../rounds/unfrozen-round";
import { loadSchools } from "../schools/load-schools";
import { amend } from "../steps/amend-round";
import type { Plan } from "./plan";
import { planAddresses } from "./plan-addresses";
import { planApplications } from "./plan-applications";
import { planReplay } from "./plan-replay";
import { planRoster } from "./plan-roster";
import { planSchools } from "./plan-schools";
import { planStreets } from "./plan-streets";
import { planZones } from "./plan-zones";
import { applyImportJob, changesSchools, previewImportJob } from "./uploads";
import { allowLargeWork } from "@/db/bulk";

type Upload = typeof imports.$inferSelect;

const inStatus = (importId: string, status: Upload["status"]): SQL | undefined =>
  and(eq(imports.id, importId), eq(imports.status, status));

async function planOf(tx: Transaction, round: Round, upload: Upload, onTable?: (table: Table) => void): Promise<Plan> {
  await allowLargeWork(tx);
  const { kind, options, status } = upload;
  const file = { name: upload.fileName, bytes: upload.bytes! };
  const context = { tx, round, options, schools: await loadSchools(tx, round.id), applying: status === "applying" };
  if (kind === "zones") return planZones(file, context);
  if (kind === "streets") return planStreets(file, context);
  if (kind === "roster" && isOneRoster(file))
    return planRoster(await readOneRoster(file, { ...options, schools: context.schools }), context);

  let table = await (kind === "addresses"
    ? openAddressPoints(file)
    : readTable(file, importColumns(kind, round.policy)));
  // So that the columns of a wide directory are mapped once, and not for each program.
  if (kind === "schools") table = longDirectory(table, SCHOOL_COLUMNS);
  onTable?.(table);
  if (kind === "roster") return planRoster(readRoster(table, { ...options, schools: context.schools }), context);
  return { schools: planSchools, applications: planApplications, addresses: planAddresses, replay: planReplay }[kind](
    table,
    context,
  );
}

function refused({ fileName }: Upload, error: unknown): Partial<Upload> {
  const known = error instanceof InputError;
  if (!known) logError("import.failed", error);
  const cause = known ? error.message : "Something went wrong on the server, and nothing was imported. Try again.";
  const { problems } = error instanceof FileRefused ? error : refusal(fileName, cause);
  return { status: "refused", problems, changes: [], map: null };
}

const previewed = (plan: Plan): Partial<Upload> => ({
  status: "ready",
  changes: plan.changes,
  problems: plan.warnings,
  map: plan.map ?? null,
});

/** A job: reads an upload and stores what importing it would change. */
export async function previewImport({ importId }: PayloadOf<typeof previewImportJob>): Promise<void> {
  const [upload] = await db().select().from(imports).where(inStatus(importId, "reading"));
  if (!upload) return;
  let { head } = upload;
  const keepHead = ({ headers, sample }: Table) => (head = { headers, firstRow: sample[0] ?? [] });
  const outcome = await db()
    .transaction(async (tx) => previewed(await planOf(tx, await getRound(upload.roundId, tx), upload, keepHead)))
    .catch((error: unknown) => refused(upload, error));
  await db()
    .update(imports)
    .set({ ...outcome, head })
    .where(inStatus(importId, "reading"));
}

const written = (changes: ImportChange[]): ImportChange[] => changes.filter((change) => change.writes);

/** A job: imports an upload whole, provided that this still does what its preview said. */
export async function applyImport(job: PayloadOf<typeof applyImportJob>): Promise<void> {
  const waiting = inStatus(job.importId, "applying");
  const [upload] = await db().select().from(imports).where(waiting);
  if (!upload) return;
  const { kind, roundId } = upload;

  async function apply(tx: Transaction): Promise<void> {
    // Applications lock their own rows instead of the round, so that other families can save during a long import.
    const round = await lockUnfrozenRound(tx, roundId, kind === "applications" ? "shared" : "exclusive");
    await lockEntries(tx, round.yearId);
    const [still] = await tx.select({ changes: imports.changes }).from(imports).where(waiting).for("update");
    if (!still) return;
    const plan = await planOf(tx, round, upload!);
    if (!isDeepStrictEqual(written(plan.changes), written(still.changes))) {
      await tx
        .update(imports)
        .set({ ...previewed(plan), overtaken: true })
        .where(waiting);
      return;
    }
    const reason = changesSchools(kind) ? reasonOnceOpen(round, job.reason) : undefined;
    await (changesSchools(kind) ? amend(tx, job.actor, round, reason ?? "", plan.write) : plan.write());
    const counts = Object.fromEntries(
      plan.changes.filter(({ count }) => count > 0).map(({ label, count }) => [label, count]),
    );
    await recordAudit(tx, job.actor, { action: "import.applied", roundId, reason, details: { kind, ...counts } });
    const changes = plan.changes.map((change) => ({ ...change, examples: [] }));
    await tx
      .update(imports)
      .set({ status: "applied", bytes: null, head: null, map: null, problems: [], changes })
      .where(waiting);
    // Without fresh statistics PostgreSQL would plan the next queries for the tables as they were.
    await tx.execute(sql`analyze (skip_locked) applications, children, households, guardians, roster_entries`);
  }

  try {
    await db().transaction(apply);
  } catch (error) {
    await db().update(imports).set(refused(upload, error)).where(waiting);
  }
}
