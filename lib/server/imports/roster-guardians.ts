import "server-only";
import { and, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { applications } from "@/db/schema";
import type { RosterGuardian } from "@/lib/domain/applications/pupils";
import { differences } from "@/lib/domain/households/same-child";
import { type Application, selectApplications } from "@/lib/server/applications/application";
import { liveIn } from "@/lib/server/applications/conditions";
import { addGuardians } from "@/lib/server/households/store-guardians";

type Listed = Pick<Application, "studentId" | "firstName" | "lastName" | "birthDate">;
type WithGuardians = Listed & { guardians?: RosterGuardian[] | null };

/**
 * Whom the roster lets sign in for each child, by student ID. An ID alone could be a slip in a form, and would show
 * a stranger her home, so her name or birth date must be there too, and nothing may differ.
 */
export function rosterEmails(children: Listed[], pupils: WithGuardians[]): Map<string, string[]> {
  const byId = new Map(pupils.map((pupil) => [pupil.studentId, pupil]));
  return new Map(
    children.flatMap((child) => {
      const pupil = byId.get(child.studentId);
      const emails = [...new Set(pupil?.guardians?.flatMap(({ email }) => email ?? []))];
      if (!pupil || emails.length === 0 || differences(child, pupil).length > 0) return [];
      return (child.firstName && child.lastName) || (child.birthDate && pupil.birthDate)
        ? [[child.studentId, emails] as const]
        : [];
    }),
  );
}

/** The round's children for whom nobody can sign in, and nobody has decided that. */
export async function withoutGuardians(tx: Transaction, roundId: number): Promise<Application[]> {
  const none = sql`not exists (select from guardians where guardians.child_id = applications.child_id)`;
  const rows = await selectApplications(tx)
    .where(and(liveIn(roundId), none))
    .orderBy(applications.sequence);
  return rows.filter(({ settled }) => !settled.includes("guardian"));
}

export async function admitRosterGuardians(
  tx: Transaction,
  roundId: number,
  emails: Map<string, string[]>,
): Promise<void> {
  if (emails.size === 0) return;
  const joining = (await withoutGuardians(tx, roundId)).flatMap(({ childId, studentId }) =>
    (emails.get(studentId) ?? []).map((email) => ({ childId, email, imported: true })),
  );
  await addGuardians(tx, joining);
}

export const GUARDIANS_FROM_ROSTER = "Children without a guardian, whose guardians on the roster can now sign in";
