import "server-only";
import { and, eq, getTableColumns, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { Transaction } from "@/db/client";
import { insertMany } from "@/db/insert-many";
import { applications, guardians } from "@/db/schema";
import { applyEdit, PART_NAMES, type Part } from "@/lib/domain/applications/edit";
import { factColumns } from "@/lib/files/applications/application-columns";
import { readApplications, type ImportedApplicant } from "@/lib/files/applications/applications";
import { ProblemLog } from "@/lib/files/formats/problems";
import type { Table } from "@/lib/files/formats/table";
import { effectiveMapping } from "@/lib/files/imports";
import type { Application } from "../applications/application";
import { storeListed } from "../applications/store-applications";
import { addGuardians, removeGuardians } from "../applications/store-guardians";
import { loadAddressPoints, pointAmong } from "../households/address-points";
import { fileEdit } from "./file-edit";
import { leaves, writes, type Plan, type PlanContext } from "./plan";

type Guardian = Pick<typeof guardians.$inferSelect, "applicationId" | "email" | "imported">;

async function guardiansByChild(tx: Transaction, roundId: number): Promise<Map<string, Guardian[]>> {
  const { applicationId, email, imported } = guardians;
  const rows = await tx
    .select({ applicationId, email, imported })
    .from(guardians)
    .innerJoin(applications, eq(applications.id, applicationId))
    .where(eq(applications.roundId, roundId));
  const byChild = new Map<string, Guardian[]>();
  for (const row of rows) if (!byChild.get(row.applicationId)?.push(row)) byChild.set(row.applicationId, [row]);
  return byChild;
}

async function placeHomes(tx: Transaction, applicants: ImportedApplicant[]): Promise<void> {
  const unlocated = applicants.filter(({ home, address }) => !home && address);
  if (unlocated.length === 0) return;
  const points = await loadAddressPoints(tx);
  for (const applicant of unlocated) applicant.home = pointAmong(points, applicant.address!);
}

function overwrite(tx: Transaction, children: Application[]): Promise<void> {
  const columns = Object.keys(getTableColumns(applications)).map((key) => `"${toSnakeCase(key)}"`);
  const assignments = sql.raw(columns.map((column) => `${column} = excluded.${column}`).join(", "));
  return insertMany(tx, applications, children, sql`on conflict (id) do update set ${assignments}`);
}

/** Adds new children and updates known ones by student ID, except where a family or staff have had their say. */
export async function planApplications(table: Table, context: PlanContext): Promise<Plan> {
  const { tx, round, schools, options, applying } = context;
  const { applicants, warnings } = readApplications(table, { schools, policy: round.policy, ...options });
  await placeHomes(tx, applicants);
  const { mapping } = effectiveMapping("applications", round.policy, table.headers, options.mapping);
  const scope = { mapping, statesFacts: factColumns(round.policy).some(({ name }) => mapping[name]), now: new Date() };

  // Locked, so that a list saved this instant is either seen here or saved on top of the import.
  const ofRound = eq(applications.roundId, round.id);
  const listed = JSON.stringify(applicants.map(({ studentId }) => studentId));
  const query = tx
    .select()
    .from(applications)
    .where(and(ofRound, sql`student_id in (select jsonb_array_elements_text(${listed}::jsonb))`));
  const stored = new Map((await (applying ? query.for("no key update") : query)).map((row) => [row.studentId, row]));

  const guardiansOf = await guardiansByChild(tx, round.id);

  const log = new ProblemLog(table.file);
  const added: ImportedApplicant[] = [];
  const updated: Application[] = [];
  const [joining, leaving]: [Guardian[], Guardian[]] = [[], []];
  const lines = { changed: [] as string[], kept: [] as string[], lostAccess: [] as string[] };
  const describe = (id: string, parts: Part[]) => `${id}: ${parts.map((part) => PART_NAMES[part]).join("; ")}`;
  let unchanged = 0;

  for (const given of applicants) {
    const before = stored.get(given.studentId);
    if (!before) {
      added.push(given);
      continue;
    }
    const { changes, changed, kept } = applyEdit(before, fileEdit(before, given, scope), "import");
    if (changed.length > 0) updated.push({ ...before, ...changes });

    const email = given.guardianEmail;
    const known = guardiansOf.get(before.id) ?? [];
    if (email && !known.some((guardian) => guardian.email === email)) {
      if (before.settled.includes("guardian")) kept.push("guardian");
      else {
        const replaced = known.filter(({ imported }) => imported);
        changed.push("guardian");
        joining.push({ applicationId: before.id, email, imported: true });
        leaving.push(...replaced);
        if (replaced.length > 0) lines.lostAccess.push(given.studentId);
      }
    }

    if (changed.length > 0) lines.changed.push(describe(given.studentId, changed));
    else if (kept.length === 0) unchanged += 1;
    if (kept.length === 0) continue;
    lines.kept.push(describe(given.studentId, kept));
    log.warn(
      given.row,
      null,
      `Student ${lines.kept.at(-1)}. The file differs, and what the family or staff entered stays.`,
    );
  }

  return {
    changes: [
      writes(
        "New applications",
        added.map(({ studentId }) => studentId),
      ),
      writes("Changed applications", lines.changed),
      writes("Children whose earlier guardian email loses access", lines.lostAccess),
      leaves("Kept as the family or staff entered them", lines.kept),
      leaves("Applications that are the same", unchanged),
      leaves("Applications that are not in the file, and stay", (await tx.$count(applications, ofRound)) - stored.size),
    ],
    warnings: [...log.warnings, ...warnings],
    async write() {
      await overwrite(tx, updated);
      await storeListed(tx, round.id, added);
      await removeGuardians(tx, leaving);
      await addGuardians(tx, joining);
    },
  };
}
