import "server-only";
import { db, type Transaction } from "@/db/client";
import { applications } from "@/db/schema";
import { sameList } from "@/lib/domain/applications/counting-list";
import { correctionForm, paperForm, type ApplicationValues } from "@/lib/domain/applications/office-forms";
import { InputError } from "@/lib/domain/platform/input-error";
import { addressKey, identityKey } from "@/lib/domain/platform/match-keys";
import { sha256 } from "@/lib/domain/platform/sha256";
import type { Point } from "@/lib/domain/schools/school";
import { factColumns } from "@/lib/files/applications/application-columns";
import { authorize, type Actor } from "../access/actor";
import { locateAddress } from "../households/locate-address";
import type { Part } from "../imports/merge-application";
import { recordAudit } from "../platform/audit";
import { Refusal } from "../platform/errors";
import { newStudentId } from "../platform/readable-codes";
import type { Round } from "../rounds/round";
import { lockUnfrozenRound } from "../rounds/unfrozen-round";
import { schoolsOfGrade } from "../schools/load-schools";
import { schoolNames } from "../schools/school-names";
import { updateChild, type Child } from "./application";
import { withUnfrozenChild } from "./with-child";

/** What the correction form starts from. */
export function applicationValues(child: Child): ApplicationValues {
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

async function checked(tx: Transaction, round: Round, given: ApplicationValues) {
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
  const details = {
    ...person,
    grade,
    facts,
    siblingSchools,
    type: given.type || null,
    currentSchool: currentSchool || null,
  };
  return { ranking, details: { ...details, identityKey: identityKey(person) } };
}

type Details = Awaited<ReturnType<typeof checked>>["details"];

const FIELDS: [Part, (keyof Details)[]][] = [
  ["name", ["firstName", "lastName", "birthDate"]],
  ["type", ["type"]],
  ["facts", ["facts"]],
  ["siblings", ["siblingSchools"]],
  ["currentSchool", ["currentSchool"]],
];

/** The parts that staff changed, which a later import then leaves alone. */
function changedParts(details: Details, before: Partial<Details>): Part[] {
  const items = (value: string | string[] | null | undefined): string[] => [value ?? []].flat().sort();
  const differs = (key: keyof Details): boolean => !sameList(items(details[key]), items(before[key]));
  return FIELDS.filter(([, keys]) => keys.some(differs)).map(([part]) => part);
}

function paperList(ranking: string[]): Partial<Child> {
  const filled = ranking.length > 0;
  return {
    ranking,
    submittedRanking: filled ? ranking : null,
    submittedAt: filled ? new Date() : null,
    submittedVia: "paper",
  };
}

function homeAt(address: string, point: Point | null): Partial<Child> {
  const homeStatus = point ? "located" : address ? "unlocated" : "missing";
  return { address: address || null, latitude: null, longitude: null, ...point, homeStatus };
}

/** Also after the deadline, for forms that arrived in time. Returns the application's id. */
export async function enterPaperApplication(actor: Actor, roundId: number, values: ApplicationValues): Promise<string> {
  authorize(actor, "casework");
  const given = paperForm.parse(values);
  const point = given.address ? await locateAddress(actor, given.address) : null;
  return db().transaction(async (tx) => {
    const { details, ranking } = await checked(tx, await lockUnfrozenRound(tx, roundId, "shared"), given);
    const studentId = given.studentId || newStudentId();
    const [child] = await tx
      .insert(applications)
      .values({
        ...paperList(ranking),
        ...homeAt(given.address, point),
        ...details,
        roundId,
        studentId,
        source: "paper",
        factsStated: true,
      })
      .onConflictDoNothing()
      .returning();
    if (!child)
      throw new InputError(`Student ${studentId} already has an application. Search for it, and correct that one.`);
    const ofChild = { roundId, applicationId: child.id };
    await recordAudit(tx, actor, {
      ...ofChild,
      action: "application.entered",
      details: { ranking, settles: changedParts(details, {}) },
    });
    if (given.address) await recordAudit(tx, actor, { ...ofChild, action: "home.changed" });
    return child.id;
  });
}

export async function correctApplication(
  actor: Actor,
  applicationId: string,
  values: ApplicationValues,
): Promise<void> {
  authorize(actor, "casework");
  const given = correctionForm.parse(values);
  const point = given.address ? await locateAddress(actor, given.address) : null;
  await withUnfrozenChild(actor, applicationId, async (tx, { child, round, record }) => {
    const shown = applicationValues(child);
    if (shown.fingerprint !== given.fingerprint)
      throw new InputError(
        "Someone changed this application after you opened it. Open it again in a new tab to see how it stands.",
      );
    const { details, ranking } = await checked(tx, round, given);
    const settles = changedParts(details, child);
    const newList = details.grade !== child.grade || !sameList(ranking, shown.choices);
    const moved = addressKey(given.address) !== addressKey(shown.address);
    await updateChild(tx, child, {
      ...details,
      ...(settles.includes("facts") && { factsStated: true }),
      address: given.address || null,
      ...(newList && { ...paperList(ranking), rankingVersion: child.rankingVersion + 1 }),
      ...(moved && homeAt(given.address, point)),
      // The district's list of walk zones was made for the earlier home.
      ...(moved && child.address !== null && { walkZoneSchools: [] }),
      ...(details.grade !== child.grade && { ticketGroup: null }),
    });
    const { grade } = details;
    await record("application.amended", {
      reason: given.reason,
      details: { grade, settles, ...(newList && { ranking, before: shown.choices }) },
    });
    if (given.address !== shown.address) await record("home.changed");
  });
}
