import "server-only";
import { isDeepStrictEqual as same } from "node:util";
import { and, eq, sql } from "drizzle-orm";
import { applications, siblingClaims } from "@/db/schema";
import { identityKey } from "@/lib/domain/platform/match-keys";
import { campusOf } from "@/lib/domain/schools/school";
import { readRoster } from "@/lib/files/roster/roster";
import { filedPupils, storeRoster, wholeRoster } from "../applications/roster";
import { leaves, type Plan, type PlanContext, writes } from "./plan";
import { admitRosterGuardians, GUARDIANS_FROM_ROSTER, rosterEmails, withoutGuardians } from "./roster-guardians";

/** The file replaces the last and stands above earlier years' seats, and settles anew the sibling claims that staff have not decided. */
export async function planRoster(
  { roster, warnings }: ReturnType<typeof readRoster>,
  { tx, round, schools }: PlanContext,
): Promise<Plan> {
  const rows = roster.map(
    ({ studentId, firstName, lastName, birthDate, schoolId, grade, returning, guardians = null }) => ({
      ...{ roundId: round.id, studentId, firstName, lastName, birthDate, schoolId, grade, returning, guardians },
      identityKey: identityKey({ firstName, lastName, birthDate }),
    }),
  );
  const whole = await wholeRoster(tx, round, rows);
  const stored = new Map((await filedPupils(tx, round.id)).map((row) => [row.studentId, row]));
  const added = rows.filter(({ studentId }) => !stored.has(studentId));
  const changed = rows.filter(
    (row) => stored.has(row.studentId) && !same(stored.get(row.studentId), { ...stored.get(row.studentId), ...row }),
  );
  const listed = new Set(rows.map(({ studentId }) => studentId));

  const campuses = new Map(schools.map((school) => [school.id, campusOf(school)]));
  const at = (key: string | null, schoolId: string): string => `${key} ${campuses.get(schoolId)}`;
  const staying = new Set(whole.filter((row) => row.returning).map((row) => at(row.identityKey, row.schoolId)));
  const claims = await tx
    .select({ claim: siblingClaims, studentId: applications.studentId })
    .from(siblingClaims)
    .innerJoin(applications, eq(applications.id, siblingClaims.applicationId))
    .where(and(eq(applications.roundId, round.id), eq(siblingClaims.staffDecide, false)))
    .orderBy(applications.sequence);
  const turning = (from: "waiting" | "confirmed", borneOut: boolean): typeof claims =>
    claims.filter(
      ({ claim }) => claim.status === from && staying.has(at(identityKey(claim), claim.schoolId)) === borneOut,
    );
  const becoming = { confirmed: turning("waiting", true), waiting: turning("confirmed", false) };

  const emails = rosterEmails(
    rows.some(({ guardians }) => guardians) ? await withoutGuardians(tx, round.id) : [],
    rows,
  );
  const ids = (items: { studentId: string }[]): string[] => items.map(({ studentId }) => studentId);
  return {
    changes: [
      writes("New pupils", ids(added)),
      writes("Changed pupils", ids(changed)),
      writes("Pupils who leave the roster", [...stored.keys()].filter((id) => !listed.has(id)).sort()),
      writes("Waiting sibling claims that the roster confirms", ids(becoming.confirmed)),
      writes("Confirmed sibling claims that it no longer bears out, which go to the queue", ids(becoming.waiting)),
      writes(GUARDIANS_FROM_ROSTER, [...emails.keys()]),
      leaves("Pupils who are the same", rows.length - added.length - changed.length),
    ],
    warnings,
    async write() {
      await storeRoster(tx, round.id, whole);
      await admitRosterGuardians(tx, round.id, emails);
      for (const status of ["confirmed", "waiting"] as const) {
        const claimIds = JSON.stringify(becoming[status].map(({ claim }) => claim.id));
        await tx
          .update(siblingClaims)
          .set({ status })
          .where(sql`${siblingClaims.id} in (select jsonb_array_elements_text(${claimIds}::jsonb)::uuid)`);
      }
    },
  };
}
