import "server-only";
import { randomUUID } from "node:crypto";
import type { Transaction } from "@/db/client";
import { insertMany } from "@/db/insert-many";
import { applications, guardians } from "@/db/schema";
import type { Applicant, PersonalDetails } from "@/lib/domain/applications/applicant";
import { identityKey } from "@/lib/domain/platform/match-keys";

export type ListedChild = Omit<Applicant, "overrides"> & PersonalDetails;

/** Adds children whom the district lists, each with her ranking as submitted. Returns their application ids. */
export async function storeApplications(tx: Transaction, roundId: number, children: ListedChild[]): Promise<string[]> {
  const now = new Date();
  const rows = children.map((child) => {
    const { studentId, grade, firstName, lastName, birthDate, address, home, ranking } = child;
    const { type, facts, siblingSchools, walkZoneSchools, currentSchool, ticketGroup } = child;
    const submitted = ranking.length > 0;
    return {
      id: randomUUID(),
      roundId,
      studentId,
      grade,
      source: "import" as const,
      firstName,
      lastName,
      birthDate,
      identityKey: identityKey(child),
      address,
      latitude: home?.latitude ?? null,
      longitude: home?.longitude ?? null,
      homeStatus: home ? ("located" as const) : address ? ("unlocated" as const) : ("missing" as const),
      type,
      facts,
      factsStated: true,
      siblingSchools,
      walkZoneSchools,
      currentSchool,
      ticketGroup,
      ranking,
      submittedRanking: submitted ? ranking : null,
      submittedAt: submitted ? now : null,
      submittedVia: submitted ? ("import" as const) : null,
    };
  });
  await insertMany(tx, applications, rows);
  await insertMany(
    tx,
    guardians,
    children.flatMap(({ guardianEmail: email }, index) =>
      email ? [{ applicationId: rows[index]!.id, email, imported: true }] : [],
    ),
  );
  return rows.map(({ id }) => id);
}
