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
import { isUnfrozen } from "@/lib/domain/rounds/round-states";
import type { Point } from "@/lib/domain/schools/school";
import { factColumns } from "@/lib/files/applications/application-columns";
import { authorize, type Actor } from "../access/actor";
import { locateAddress } from "../households/locate-address";
import { recordAudit } from "../platform/audit";
import { Refusal } from "../platform/errors";
import { newStudentId } from "../platform/readable-codes";
import { getRound, lockRound, type Round } from "../rounds/round";
import { refuseIfFinished, refuseIfFrozen } from "../rounds/unfrozen-round";
import { schoolsOfGrade } from "../schools/load-schools";
import { schoolNames } from "../schools/school-names";
import { isInBook, reviewLateList, type Application } from "./application";
import { findByStudentId, lockEntries } from "./known-children";
import { roundForLate } from "./late-round";
import { rivalApplication } from "./start-application";
import { storeApplications } from "./store-applications";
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
  stored: Entry | Application,
  given: ApplicationValues,
  point: Point | null,
): Promise<Edit> {
  const { grade, birthDate, currentSchool } = given;
  if (birthDate && new Date(birthDate) > new Date()) throw new Refusal("birthDate", "birthDate");
  if (stored.grade !== grade && "id" in stored && (await isInBook(tx, stored))) throw new Refusal("inBook", "grade");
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
  };
}

/**
 * Until the freeze it joins the lottery, also after the deadline, for forms that arrived in time. From then on it can be a `late`
 * application. A student ID that the year knows is that child. Returns the application's id.
 */
export async function enterPaperApplication(
  actor: Actor,
  roundId: number,
  values: ApplicationValues,
  late = false,
): Promise<string> {
  authorize(actor, "casework", onRound(roundId));
  const given = paperForm.parse(values);
  const point = given.address ? await locateAddress(actor, given.address) : null;
  const asked = await getRound(roundId);
  const lateRoundId =
    asked.state === "published" ? await roundForLate(asked.yearId, given.grade, given.choices) : undefined;
  return db().transaction(async (tx) => {
    const round = refuseIfFinished(await lockRound(tx, lateRoundId ?? asked.id, "shared"));
    if (!late) refuseIfFrozen(round);
    else if (isUnfrozen(round.state)) throw new InputError("This round is not frozen, so enter her under Applicants.");
    const edit = await editOf(tx, round, BLANK_ENTRY, given, point);
    const studentId = given.studentId || newStudentId();
    await lockEntries(tx, round.yearId);
    const taken = new InputError(
      `Student ${studentId} already has an application. Search for it, and correct that one.`,
    );
    if (
      !late &&
      (await tx.$count(applications, and(eq(applications.roundId, round.id), eq(applications.studentId, studentId))))
    )
      throw taken;
    const known = (await findByStudentId(tx, round, [{ ...given, studentId }])).get(studentId);
    if (known && (await rivalApplication(tx, round, known.childId))) throw taken;

    const applicationId = one(await storeApplications(tx, round, "paper", [{ studentId, edit, known }]));
    const about = { roundId: round.id, applicationId };
    const details = { ranking: edit.list!.ranking!, settles: applyEdit(BLANK_ENTRY, edit, "paper").changed };
    await recordAudit(tx, actor, { action: "application.entered", ...about, details });
    if (given.address) await recordAudit(tx, actor, { action: "home.changed", ...about });
    if (late) await reviewLateList(tx, applicationId);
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
