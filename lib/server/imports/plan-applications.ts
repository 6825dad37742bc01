import "server-only";
import { and, eq, inArray, sql } from "drizzle-orm";
import { insertMany, overwriting } from "@/db/bulk";
import type { Transaction } from "@/db/client";
import { applications, guardians } from "@/db/schema";
import { applyEdit, type Part, PART_NAMES } from "@/lib/domain/applications/edit";
import { homeOf } from "@/lib/domain/households/home";
import { factColumns } from "@/lib/files/applications/application-columns";
import { type ImportedApplicant, readApplications } from "@/lib/files/applications/applications";
import { ProblemLog } from "@/lib/files/formats/problems";
import type { Table } from "@/lib/files/formats/table";
import { filedPupils } from "@/lib/server/applications/roster";
import { type Application, moveChildren, selectApplications } from "../applications/application";
import { findByStudentId, KnownChild } from "../applications/known-children";
import { storeListed } from "../applications/store-applications";
import { loadAddressPoints, pointAmong } from "../households/address-points";
import { renameChildren } from "../households/household";
import { addGuardians, removeGuardians } from "../households/store-guardians";
import { fileEdit } from "./file-edit";
import { leaves, type Plan, type PlanContext, writes } from "./plan";
import { admitRosterGuardians, GUARDIANS_FROM_ROSTER, rosterEmails } from "./roster-guardians";
import { readMany } from "@/db/read-many";

type Guardian = Pick<typeof guardians.$inferSelect, "childId" | "email" | "imported">;

async function guardiansByChild(tx: Transaction, roundId: number): Promise<Map<string, Guardian[]>> {
  const ofRound = tx.select({ id: applications.childId }).from(applications).where(eq(applications.roundId, roundId));
  const byChild = new Map<string, Guardian[]>();
  for (const row of await tx.select().from(guardians).where(inArray(guardians.childId, ofRound)))
    if (!byChild.get(row.childId)?.push(row)) byChild.set(row.childId, [row]);
  return byChild;
}

async function placeHomes(tx: Transaction, applicants: ImportedApplicant[]): Promise<void> {
  const unlocated = applicants.filter(({ home, address }) => !home && address);
  if (unlocated.length === 0) return;
  const points = await loadAddressPoints(tx);
  for (const applicant of unlocated) applicant.home = pointAmong(points, applicant.address!);
}

async function overwrite(tx: Transaction, updated: { child: Application; changed: Part[] }[]): Promise<void> {
  const changedIn = (part: Part): Application[] =>
    updated.filter(({ changed }) => changed.includes(part)).map(({ child }) => child);
  await insertMany(
    tx,
    applications,
    updated.map(({ child }) => child),
    overwriting(applications),
  );
  await renameChildren(tx, changedIn("name"));
  await moveChildren(
    tx,
    changedIn("home").map((child) => ({ childId: child.childId, home: homeOf(child) })),
  );
}

/** The newcomers whom another round knows. A row that would give one child two applications is refused. */
async function recognize(
  { tx, round }: PlanContext,
  added: ImportedApplicant[],
  log: ProblemLog,
): Promise<Map<string, KnownChild>> {
  const known = await findByStudentId(tx, round, added, ({ row }, problem) => log.refuse(row, "student_id", problem));
  const inRound =
    known.size === 0
      ? []
      : await tx
          .select({ childId: applications.childId, studentId: applications.studentId })
          .from(applications)
          .where(eq(applications.roundId, round.id));
  const seen = new Map(inRound.map(({ childId, studentId }) => [childId, studentId]));
  for (const { row, studentId } of added) {
    const childId = known.get(studentId)?.childId;
    if (childId && seen.has(childId))
      log.refuse(
        row,
        "student_id",
        `Student ${studentId} is the same child as student ${seen.get(childId)}, who is in this round already. Use that ID.`,
      );
    if (childId) seen.set(childId, studentId);
  }
  log.throwIfRefused();
  return known;
}

/** Adds new children and updates known ones by student ID, except where a family or staff have had their say. */
export async function planApplications(table: Table, context: PlanContext): Promise<Plan> {
  const { tx, round, schools, options, applying } = context;
  const { applicants, mapping, warnings } = readApplications(table, { schools, policy: round.policy, ...options });
  await placeHomes(tx, applicants);

  const scope = { mapping, statesFacts: factColumns(round.policy).some(({ name }) => mapping[name]), now: new Date() };

  // Locked, so that a list saved this instant is either seen here or saved on top of the import.
  const ofRound = eq(applications.roundId, round.id);
  const listed = JSON.stringify(applicants.map(({ studentId }) => studentId));
  const query = selectApplications(tx).where(
    and(ofRound, sql`applications.student_id in (select jsonb_array_elements_text(${listed}::jsonb))`),
  );
  const stored = new Map(
    (await readMany(tx, applying ? query.for("no key update", { of: applications }) : query)).map((row) => [
      row.studentId,
      row,
    ]),
  );

  const guardiansOf = await guardiansByChild(tx, round.id);

  const log = new ProblemLog(table.file);
  const added: ImportedApplicant[] = [];
  const updated: { child: Application; changed: Part[] }[] = [];
  const [joining, leaving]: [Guardian[], Guardian[]] = [[], []];
  const lines = { changed: [] as string[], kept: [] as string[], lostAccess: [] as string[] };
  const describe = (id: string, parts: Part[]) => `${id}: ${parts.map((part) => PART_NAMES[part]).join("; ")}`;
  let [unchanged, otherCodes] = [0, 0];

  for (const given of applicants) {
    const before = stored.get(given.studentId);
    if (given.lotteryId && given.lotteryId !== before?.lotteryId) otherCodes++;
    if (!before) {
      added.push(given);
      continue;
    }
    const { changes, changed, kept } = applyEdit(before, fileEdit(before, given, scope), "import");
    if (changed.length > 0) updated.push({ child: { ...before, ...changes }, changed: [...changed] });

    const email = given.guardianEmail;
    const known = guardiansOf.get(before.childId) ?? [];
    if (email && !known.some((guardian) => guardian.email === email)) {
      if (before.settled.includes("guardian")) kept.push("guardian");
      else {
        const replaced = known.filter(({ imported }) => imported);
        changed.push("guardian");
        joining.push({ childId: before.childId, email, imported: true });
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
      `The file differs, and what the family or staff entered stays: ${kept.map((part) => PART_NAMES[part]).join("; ")}.`,
      given.studentId,
    );
  }

  if (otherCodes > 0)
    log.warn(
      null,
      "lottery_id",
      `Fairseat makes each child's code itself, so that nobody can choose one. Codes in this file that are not used: ${otherCodes}.`,
    );
  const recognized = await recognize(context, added, log);
  const unreached = added.filter(({ guardianEmail, studentId }) => !guardianEmail && !recognized.has(studentId));
  const emails = rosterEmails(unreached, unreached.length > 0 ? await filedPupils(tx, round.id) : []);
  return {
    changes: [
      writes(
        "New applications",
        added.map(({ studentId }) => studentId),
      ),
      writes("Of the new ones, children whom an earlier round knows by their ID", [...recognized.keys()]),
      writes(GUARDIANS_FROM_ROSTER, [...emails.keys()]),
      writes("Changed applications", lines.changed),
      writes("Children whose earlier guardian email loses access", lines.lostAccess),
      leaves("Kept as the family or staff entered them", lines.kept),
      leaves("Applications that are the same", unchanged),
      leaves("Applications that are not in the file, and stay", (await tx.$count(applications, ofRound)) - stored.size),
    ],
    warnings: [...log.warnings, ...warnings],
    async write() {
      await overwrite(tx, updated);
      await storeListed(tx, round.id, added, recognized);
      await removeGuardians(tx, leaving);
      await addGuardians(tx, joining);
      await admitRosterGuardians(tx, round.id, emails);
    },
  };
}
