import "server-only";
import { and, eq } from "drizzle-orm";
import { db, one, type Transaction } from "@/db/client";
import { applications } from "@/db/schema";
import { onChild, onRound } from "@/lib/domain/access/access-rules";
import { sameList } from "@/lib/domain/applications/counting-list";
import { applyEdit, BLANK_ENTRY, completeList, movedTo, type Edit, type Entry } from "@/lib/domain/applications/edit";
import { correctionForm, paperForm, type ApplicationValues } from "@/lib/domain/applications/office-forms";
import { InputError } from "@/lib/domain/platform/input-error";
import { sha256 } from "@/lib/domain/platform/sha256";
import type { Point } from "@/lib/domain/schools/school";
import { factColumns } from "@/lib/files/applications/application-columns";
import { authorize, type Actor } from "../access/actor";
import { locateAddress } from "../households/locate-address";
import { recordAudit } from "../platform/audit";
import { Refusal } from "../platform/errors";
import { newStudentId } from "../platform/readable-codes";
import type { Round } from "../rounds/round";
import { lockUnfrozenRound } from "../rounds/unfrozen-round";
import { schoolsOfGrade } from "../schools/load-schools";
import { schoolNames } from "../schools/school-names";
import type { Application } from "./application";
import { lockEntries, storeApplications } from "./store-applications";
import { asStaff, whileEditable, withChild } from "./with-child";

/** What the correction form starts from. */
export function applicationValues(child: Application): ApplicationValues {
  const { studentId, grade, facts, siblingSchools } = child;
  const shown = {
    ...{ studentId, grade, facts, siblingSchools },
    firstName: child.firstName ?? "",
    lastName: child.lastName ?? "",
    birthDate: child.birthDate ?? "",
    address: child.address ?? "",
    currentSchool: child.currentSchool ?? "",
    type: child.type ?? "",
    choices: child.submittedRanking ?? child.ranking,
  };
  return { ...shown, reason: "", fingerprint: sha256(JSON.stringify(shown)) };
}

/** The form as an edit of `stored`. `point` is where its address was found. */
async function editOf(
  tx: Transaction,
  round: Round,
  stored: Entry,
  given: ApplicationValues,
  point: Point | null,
): Promise<Edit> {
  const { grade, birthDate, currentSchool } = given;
  if (birthDate && new Date(birthDate) > new Date()) throw new Refusal("birthDate", "birthDate");
  const offered = await schoolsOfGrade(tx, round.id, grade);
  if (offered.size === 0) throw new Refusal("grade", "grade");
  const names = await schoolNames(round.id, tx);
  if (currentSchool && !names.has(currentSchool)) throw new Refusal("school", "currentSchool");
  const siblingSchools = [...new Set(given.siblingSchools.filter(Boolean))];
  if (!siblingSchools.every((id) => names.has(id))) throw new Refusal("school", "siblingSchools.0");
  const ranking = given.choices.filter(Boolean);
  ranking.forEach((id, place) => {
    const name = names.get(id) ?? id;
    if (!offered.has(id))
      throw new InputError(`${name} has no grade ${grade}. Take it off the list, or correct the grade.`);
    if (ranking.indexOf(id) < place) throw new InputError(`${name} is on the list twice. Keep the higher choice.`);
  });
  const person = { firstName: given.firstName || null, lastName: given.lastName || null, birthDate: birthDate || null };
  const facts = factColumns(round.policy).flatMap(({ name }) => (given.facts.includes(name) ? name : []));
  const newList = grade !== stored.grade || !sameList(ranking, stored.submittedRanking ?? stored.ranking);
  const newFacts = !sameList(facts.toSorted(), stored.facts.toSorted());
  return {
    ...(newList && { list: { grade, ...completeList(ranking, "paper", new Date()) } }),
    name: person,
    home: movedTo(stored, given.address || null, point),
    type: { type: given.type || null },
    facts: newFacts ? { facts, factsStated: true } : {},
    siblings: { siblingSchools },
    currentSchool: { currentSchool: currentSchool || null },
    twins: grade === stored.grade ? {} : { ticketGroup: null },
  };
}

/** Also after the deadline, for forms that arrived in time. Returns the application's id. */
export async function enterPaperApplication(actor: Actor, roundId: number, values: ApplicationValues): Promise<string> {
  authorize(actor, "casework", onRound(roundId));
  const given = paperForm.parse(values);
  const point = given.address ? await locateAddress(actor, given.address) : null;
  return db().transaction(async (tx) => {
    const edit = await editOf(tx, await lockUnfrozenRound(tx, roundId, "shared"), BLANK_ENTRY, given, point);
    const studentId = given.studentId || newStudentId();
    await lockEntries(tx, roundId);
    if (await tx.$count(applications, and(eq(applications.roundId, roundId), eq(applications.studentId, studentId))))
      throw new InputError(`Student ${studentId} already has an application. Search for it, and correct that one.`);
    const applicationId = one(await storeApplications(tx, roundId, "paper", [{ studentId, edit }]));
    const details = { ranking: edit.list!.ranking!, settles: applyEdit(BLANK_ENTRY, edit, "paper").changed };
    await recordAudit(tx, actor, { action: "application.entered", roundId, applicationId, details });
    if (given.address) await recordAudit(tx, actor, { action: "home.changed", roundId, applicationId });
    return applicationId;
  });
}

export async function correctApplication(
  actor: Actor,
  applicationId: string,
  values: ApplicationValues,
): Promise<void> {
  authorize(actor, "casework", onChild(applicationId));
  const given = correctionForm.parse(values);
  const point = given.address ? await locateAddress(actor, given.address) : null;
  await withChild(asStaff(actor, applicationId), whileEditable, async (tx, { child, round, edit, record }) => {
    const shown = applicationValues(child);
    if (shown.fingerprint !== given.fingerprint)
      throw new InputError(
        "Someone changed this application after you opened it. Open it again in a new tab to see how it stands.",
      );
    const changes = await editOf(tx, round, child, given, point);
    const list = changes.list && { ranking: changes.list.ranking, before: shown.choices };
    await record({
      action: "application.amended",
      reason: given.reason,
      details: { grade: given.grade, settles: await edit(changes), ...list },
    });
    if (given.address !== shown.address) await record({ action: "home.changed" });
  });
}
