import "server-only";
import { and } from "drizzle-orm";
import { db } from "@/db/client";
import { applications } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { hasPrivateCodes } from "@/lib/domain/rounds/policy";
import { factColumns } from "@/lib/files/applications/application-columns";
import { writeCsv } from "@/lib/files/formats/write-table";
import { type Actor, authorize } from "../access/actor";
import { selectApplications } from "../applications/application";
import { liveIn, notAskingAgain } from "../applications/conditions";
import { recordAudit } from "../platform/audit";
import type { Round } from "../rounds/round";

/**
 * The applicants in the layout that the import reads, so that the office can fill in types and facts and send it back.
 * The address is under a header that the import ignores, since without its coordinates it would move the home.
 */
export async function exportApplicants(actor: Actor, round: Round): Promise<string> {
  authorize(actor, "oversee", onRound(round.id));
  const children = await selectApplications()
    .where(and(liveIn(round.id), notAskingAgain))
    .orderBy(applications.sequence);
  await recordAudit(db(), actor, {
    action: "applicants.exported",
    roundId: round.id,
    details: { children: children.length },
  });

  const facts = factColumns(round.policy).map(({ name }) => name);
  const coded = hasPrivateCodes(round.policy);
  const lists = children.map(({ submittedRanking, ranking }) => submittedRanking ?? ranking);
  const longest = lists.reduce((most, { length }) => Math.max(most, length), 1);
  const choices = Array.from({ length: longest }, (_, place) => `choice_${place + 1}`);
  return writeCsv([
    [
      "student_id",
      "grade",
      "first_name",
      "last_name",
      "birth_date",
      "lives_at",
      "type",
      ...facts,
      ...choices,
      ...(coded ? ["lottery_id"] : []),
    ],
    ...children.map((child, index) => [
      ...[child.studentId, child.grade, child.firstName, child.lastName, child.birthDate, child.address, child.type],
      ...facts.map((fact) => (child.facts.includes(fact) ? "yes" : child.factsStated ? "no" : null)),
      ...(coded ? [...choices.map((_, place) => lists[index]![place] ?? null), child.lotteryId] : lists[index]!),
    ]),
  ]);
}
