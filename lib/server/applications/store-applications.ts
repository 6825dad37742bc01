import "server-only";
import { randomUUID } from "node:crypto";
import { sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { insertMany } from "@/db/insert-many";
import { applications } from "@/db/schema";
import type { Applicant, PersonalDetails } from "@/lib/domain/applications/applicant";
import { applyEdit, BLANK_ENTRY, completeList, type Edit, type EntrySource } from "@/lib/domain/applications/edit";
import { homeAt } from "@/lib/domain/households/home";
import { addGuardians } from "./store-guardians";

export type ListedChild = Omit<Applicant, "overrides"> & PersonalDetails;

interface NewApplication {
  studentId: string;
  edit: Edit;
  guardianEmail?: string | null;
}

/** Adds applications, whoever enters them. Returns their ids. */
export async function storeApplications(
  tx: Transaction,
  roundId: number,
  source: EntrySource,
  given: NewApplication[],
): Promise<string[]> {
  const rows = given.map(({ studentId, edit }) => ({
    ...BLANK_ENTRY,
    ...applyEdit(BLANK_ENTRY, edit, source).changes,
    ...{ id: randomUUID(), roundId, studentId, source, rankingVersion: 0 },
    // Only a family is not asked for the facts.
    factsStated: source !== "family",
  }));
  await insertMany(tx, applications, rows);
  await addGuardians(
    tx,
    given.flatMap(({ guardianEmail: email }, index) =>
      email ? [{ applicationId: rows[index]!.id, email, imported: source === "import" }] : [],
    ),
  );
  return rows.map(({ id }) => id);
}

function editOf(child: ListedChild, now: Date): Edit {
  const { grade, firstName, lastName, birthDate, address, home, ranking } = child;
  const { type, facts, siblingSchools, walkZoneSchools, currentSchool, ticketGroup } = child;
  return {
    list: { grade, ...completeList(ranking, "import", now) },
    name: { firstName, lastName, birthDate },
    home: { ...homeAt(address, home), walkZoneSchools },
    type: { type },
    facts: { facts },
    siblings: { siblingSchools },
    currentSchool: { currentSchool },
    twins: { ticketGroup },
  };
}

/** Adds children whom the district lists, each with her ranking as submitted. */
export function storeListed(tx: Transaction, roundId: number, children: ListedChild[]): Promise<string[]> {
  const now = new Date();
  return storeApplications(
    tx,
    roundId,
    "import",
    children.map((child) => ({ ...child, edit: editOf(child, now) })),
  );
}

/** Held while student IDs that the district gives are checked and stored, so that two entries cannot take one. */
export async function lockEntries(tx: Transaction, roundId: number): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext('fairseat import'), ${roundId})`);
}
