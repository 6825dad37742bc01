import "server-only";
import { randomBytes } from "node:crypto";
import { sql } from "drizzle-orm";
import { insertEach, newIds } from "@/db/bulk";
import type { Transaction } from "@/db/client";
import { applications } from "@/db/schema";
import type { Applicant, PersonalDetails } from "@/lib/domain/applications/applicant";
import {
  applyEdit,
  BLANK_ENTRY,
  carriedOver,
  completeList,
  type Edit,
  type EntrySource,
  type Part,
  withoutBlanks,
} from "@/lib/domain/applications/edit";
import { homeAt, homeOf } from "@/lib/domain/households/home";
import { isUnfrozen } from "@/lib/domain/rounds/round-states";
import { addChildren } from "../households/add-children";
import { renameChildren } from "../households/household";
import { addGuardians } from "../households/store-guardians";
import { getRound, type Round } from "../rounds/round";
import { moveChildren } from "./application";
import { findByStudentId, type KnownChild } from "./known-children";

const CODE_BYTES = 8;

export type ListedChild = Omit<Applicant, "overrides"> & PersonalDetails;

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

export interface NewApplication {
  studentId: string;
  edit: Edit;
  guardianEmail?: string | null;
  /** Without it she is new to the district. */
  known?: KnownChild;
}

/** Within a year, her scores, her sibling claims and her answers to the same questions stay, with what staff decided of them. */
async function carryClaims(
  tx: Transaction,
  pairs: { earlier: string; later: string }[],
  roundId: number,
): Promise<void> {
  if (pairs.length === 0) return;
  await tx.execute(sql`
    insert into sibling_claims (application_id, first_name, last_name, birth_date, school_id, status, staff_decide, answer)
    select later, first_name, last_name, birth_date, school_id, status, staff_decide, answer
    from jsonb_to_recordset(${JSON.stringify(pairs)}::jsonb) as pair(earlier uuid, later uuid)
    join sibling_claims on application_id = earlier
    where school_id in (select id from schools where round_id = ${roundId})`);
  await tx.execute(sql`
    insert into scores select later, school_id, score
    from jsonb_to_recordset(${JSON.stringify(pairs)}::jsonb) as pair(earlier uuid, later uuid) join scores on application_id = earlier`);
  await tx.execute(sql`
    insert into answers (application_id, question_id, value, status, note)
    select later, question_id, value, status, note
    from jsonb_to_recordset(${JSON.stringify(pairs)}::jsonb) as pair(earlier uuid, later uuid)
    join answers on application_id = earlier join applications on id = earlier join rounds before on before.id = round_id
    where exists (select from rounds now, jsonb_array_elements(now.policy->'questions') asked
      where now.id = ${roundId} and asked->>'id' = question_id and before.policy->'questions' @> jsonb_build_array(asked))`);
}

/** Adds applications, whoever enters them, with a record for each child who has none. Returns their ids. */
export async function storeApplications(
  tx: Transaction,
  round: Pick<Round, "id" | "yearId" | "state">,
  source: EntrySource,
  given: Iterable<NewApplication>,
): Promise<string[]> {
  const entries = Array.from(given, ({ known, edit, studentId, guardianEmail }) => {
    const sameYear = known?.yearId === round.yearId;
    const base = known ? carriedOver(known, known.currentHome, sameYear) : BLANK_ENTRY;
    const { changes, changed } = applyEdit(base, known ? withoutBlanks(edit) : edit, source);
    const entry = Object.assign({ ...base }, changes);
    return { known, studentId, guardianEmail, childId: known?.childId ?? "", entry, changed, sameYear };
  });
  const fresh = entries.filter(({ known }) => !known);
  const madeIds = await addChildren(
    tx,
    fresh.map(({ entry, studentId, guardianEmail }) => {
      const { firstName, lastName, birthDate, identityKey } = entry;
      const home = entry.homeStatus === "missing" ? null : homeOf(entry);
      return { studentId, firstName, lastName, birthDate, identityKey, home, guardianEmail };
    }),
    source !== "family",
  );
  fresh.forEach((each, place) => (each.childId = madeIds[place]!));

  const ids = newIds(entries.length);
  const codes = randomBytes(CODE_BYTES * entries.length);
  const late = !isUnfrozen(round.state);
  await insertEach(tx, applications, entries, ({ entry, childId, studentId, known, sameYear }, place) =>
    Object.assign({}, entry, {
      id: ids[place]!,
      roundId: round.id,
      childId,
      studentId,
      source,
      rankingVersion: 0,
      late,
      lotteryId: sameYear ? known!.lotteryId : codes.toString("hex", place * CODE_BYTES, (place + 1) * CODE_BYTES),
      // Only a family is not asked for the facts.
      factsStated: entry.factsStated || source !== "family",
      situation: sameYear ? known!.situation : null,
      situationHelped: sameYear && known!.situationHelped,
      siblingRejected: sameYear && known!.siblingRejected,
    }),
  );
  const imported = source === "import";
  await addGuardians(
    tx,
    entries.flatMap(({ guardianEmail: email, entry, childId }) =>
      email && !(imported && entry.settled.includes("guardian")) ? [{ childId, email, imported }] : [],
    ),
  );

  const changedIn = (part: Part) => entries.filter(({ known, changed }) => known && changed.includes(part));
  await renameChildren(
    tx,
    changedIn("name").map(({ childId, entry }) => ({ childId, ...entry })),
  );
  await moveChildren(
    tx,
    changedIn("home").map(({ childId, entry }) => ({ childId, home: homeOf(entry) })),
  );
  await carryClaims(
    tx,
    entries.flatMap(({ known, sameYear }, place) => (sameYear ? { earlier: known!.id, later: ids[place]! } : [])),
    round.id,
  );
  return ids;
}

/** Adds children whom the district lists, each with her ranking as submitted. `recognized` is from `findByStudentId`. */
export async function storeListed(
  tx: Transaction,
  roundId: number,
  listed: ListedChild[],
  recognized?: Map<string, KnownChild>,
): Promise<string[]> {
  const [round, now] = [await getRound(roundId, tx), new Date()];
  const known = recognized ?? (await findByStudentId(tx, round, listed));
  function* given(): Generator<NewApplication> {
    for (const child of listed) {
      const { studentId, guardianEmail } = child;
      yield { studentId, guardianEmail, edit: editOf(child, now), known: known.get(studentId) };
    }
  }
  return storeApplications(tx, round, "import", given());
}
