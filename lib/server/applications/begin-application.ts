import "server-only";
import { db } from "@/db/client";
import { startForm, type StartValues, unanswered, withAnswersTo } from "@/lib/domain/applications/family-forms";
import type { Actor } from "@/lib/server/access/actor";
import { getPublicRound } from "@/lib/server/rounds/public-rounds";
import { schoolsOfGrade } from "@/lib/server/schools/load-schools";
import { saveAnswers } from "./answers";
import { saveAddress } from "./home";
import { getOwnChild, type OwnChild } from "./own-child";
import { saveRanking } from "./ranking";
import { shareTicket } from "./shared-ticket";
import { finishSiblings } from "./siblings";
import { addChild } from "./start-application";

/**
 * Stores the first page of an application, part by part. If a later part fails, the child's task list asks for it again.
 * @param picked Schools that were chosen before signing in. Those of her grade become her list.
 */
export async function beginApplication(
  actor: Actor,
  roundId: number,
  values: StartValues,
  earlierId: string | undefined,
  picked: string[],
): Promise<OwnChild> {
  const { questions = [] } = (await getPublicRound(roundId)).policy;
  const { hasSibling, sharesTicket } = withAnswersTo(startForm, questions).parse(values);
  const id = await addChild(actor, roundId, values, earlierId);
  const { child, round, apart } = await getOwnChild(actor, id);
  if (!apart) {
    await saveAddress(actor, id, values);
    // A late application may have joined another round of the year than the one whose questions were asked.
    if (unanswered(round.policy.questions ?? [], values.answers).length === 0) await saveAnswers(actor, id, values);
    if (hasSibling === "no") await finishSiblings(actor, id);
    if (sharesTicket && !child.late) await shareTicket(actor, id, true);
  }
  const offered = await schoolsOfGrade(db(), round.id, child.grade);
  const ranking = [...new Set(picked)].filter((schoolId) => offered.has(schoolId));
  if (ranking.length > 0) await saveRanking(actor, id, { ranking, version: child.rankingVersion });
  return getOwnChild(actor, id);
}
