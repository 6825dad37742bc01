import "server-only";
import { and, eq, sql } from "drizzle-orm";
import { amongIds, insertMany } from "@/db/bulk";
import { one, type Transaction } from "@/db/client";
import { applications, children, guardians, invitations, rosterEntries, rounds, seats, waits } from "@/db/schema";
import { onChild } from "@/lib/domain/access/access-rules";
import { mergeForm, type MergeValues } from "@/lib/domain/households/record-forms";
import { InputError } from "@/lib/domain/platform/input-error";
import { type Preview, previewOf } from "@/lib/domain/platform/preview";
import { isOver, isUnfrozen } from "@/lib/domain/rounds/round-states";
import { placeKey } from "@/lib/domain/seats/seats";
import { type Actor, authorize } from "../access/actor";
import {
  type Application,
  applicationsOfChild,
  findChild,
  moveChildren,
  reviewLateList,
  updateChild,
} from "../applications/application";
import { noticeFamilies } from "../applications/correct-child";
import { dropIfEmpty, renameChildren } from "../households/household";
import { addGuardians } from "../households/store-guardians";
import { recordAudit } from "../platform/audit";
import { found } from "../platform/errors";
import { previewOrApply } from "../platform/preview";
import { isMadeId } from "../platform/readable-codes";
import { lockWholeYears, type Round } from "../rounds/round";
import { SeatBook } from "../seats/seat-book";
import { isLive } from "../seats/vacancies";
import { getYear, type Year } from "../years/year";
import { settleYear } from "./settle-merged";

async function joinRecords(tx: Transaction, kept: Application, absorbed: Application): Promise<void> {
  const [childId, gone] = [kept.childId, absorbed.childId];

  for (const table of [applications, seats, waits, rosterEntries])
    await tx.update(table).set({ childId }).where(eq(table.childId, gone));
  await addGuardians(
    tx,
    (await tx.delete(guardians).where(eq(guardians.childId, gone)).returning()).map((each) => ({ ...each, childId })),
  );
  await insertMany(
    tx,
    invitations,
    (await tx.delete(invitations).where(eq(invitations.childId, gone)).returning()).map((each) => ({
      ...each,
      childId,
    })),
    sql`on conflict do nothing`,
  );

  const other = one(await tx.delete(children).where(eq(children.id, gone)).returning());
  const own = one(await tx.select().from(children).where(eq(children.id, childId)));
  // The district's own ID stands above one that Fairseat made, and a household with brothers and sisters above one without.
  const studentId = isMadeId(own.studentId) && !isMadeId(other.studentId) ? other.studentId : own.studentId;
  const sizeOf = (id: string): Promise<number> => tx.$count(children, eq(children.householdId, id));
  const householdId =
    (await sizeOf(own.householdId)) === 1 && (await sizeOf(other.householdId)) > 0
      ? other.householdId
      : own.householdId;
  await tx.update(children).set({ studentId, householdId }).where(eq(children.id, childId));
  await renameChildren(tx, [
    {
      childId,
      firstName: own.firstName ?? other.firstName,
      lastName: own.lastName ?? other.lastName,
      birthDate: own.birthDate ?? other.birthDate,
    },
  ]);
  const home = kept.currentHome ?? absorbed.currentHome;
  if (home) await moveChildren(tx, [{ childId, home }]);
  for (const id of [own.householdId, other.householdId]) await dropIfEmpty(tx, id);
}

/** An application that is not frozen takes the type that the year knows her by. */
async function shareType(tx: Transaction, childId: string, allRounds: Round[]): Promise<void> {
  const hers = await applicationsOfChild(childId, tx);
  const roundOf = ({ roundId }: Application): Round => allRounds.find(({ id }) => id === roundId)!;
  for (const each of hers.filter(
    (own) => !isOver(roundOf(own).state) && (own.late || isUnfrozen(roundOf(own).state)),
  )) {
    const type = hers.find((other) => other.type !== null && roundOf(other).yearId === roundOf(each).yearId)?.type;
    if (each.type === null && type) await updateChild(tx, each, { type });
    if (each.late) await reviewLateList(tx, each.id);
  }
}

/** Makes one child of two records, each named by one of its applications. Where they differ, the kept one stands. */
export async function mergeChildren(
  actor: Actor,
  pair: [string, string],
  values: MergeValues,
  confirmed: boolean,
): Promise<Preview> {
  authorize(actor, "manage", onChild(pair[0]));
  const { keep, reason } = mergeForm.parse(values);
  const [keptId, absorbedId] = keep === pair[0] ? pair : [found(keep === pair[1] ? keep : null), pair[0]];
  return previewOrApply(confirmed, async (tx) => {
    const read = async (): Promise<[Application, Application]> => [
      await findChild(keptId, tx),
      await findChild(absorbedId, tx),
    ];
    const theirs = amongIds(
      applications.childId,
      (await read()).map(({ childId }) => childId),
    );
    const yearIds = (
      await tx
        .selectDistinct({ id: rounds.yearId })
        .from(rounds)
        .innerJoin(applications, eq(applications.roundId, rounds.id))
        .where(theirs)
    ).map(({ id }) => id);
    const allRounds = await lockWholeYears(tx, yearIds);
    const [kept, absorbed] = await read();
    if (kept.childId === absorbed.childId) throw new InputError("These are one child’s records already.");
    if (kept.erased || absorbed.erased) throw new InputError("An erased record cannot be merged.");
    const ids = [kept.childId, absorbed.childId];

    const live = await tx
      .select()
      .from(seats)
      .where(and(amongIds(seats.childId, ids), isLive));
    const heldIn = new Set(live.filter(({ status }) => status === "held").map(({ yearId }) => yearId));
    const effects: string[] = [];
    const openYears: Year[] = [];
    for (const yearId of yearIds) {
      const year = await getYear(yearId, tx);
      const there = live.filter((seat) => seat.yearId === yearId);
      if (!year.closedAt) openYears.push(year);
      else if (
        there.filter(({ status }) => status === "held").length > 1 ||
        new Set(there.map(placeKey)).size < there.length
      )
        throw new InputError(
          `Both records have a seat in ${year.name}, which is closed and cannot change. They have to stay apart.`,
        );
    }
    // The books stay open until the records are one, so that no freed seat goes to the child's own second record.
    async function inBooks([year, ...rest]: Year[]): Promise<void> {
      if (!year) return joinRecords(tx, kept, absorbed);
      await SeatBook.change(tx, actor, year.id, async (book) => {
        effects.push(
          ...(await settleYear(
            book,
            allRounds.filter(({ yearId }) => yearId === year.id),
            kept.childId,
            absorbed.childId,
            reason,
          )),
        );
        await inBooks(rest);
      });
    }
    await inBooks(openYears);
    await shareType(tx, kept.childId, allRounds);

    await recordAudit(tx, actor, {
      action: "child.merged",
      roundId: kept.roundId,
      applicationId: kept.id,
      reason,
      details: { absorbedStudentId: absorbed.studentId },
    });
    await noticeFamilies(tx, [kept.childId], { kind: "merged" });
    const emails = (await tx.select().from(guardians).where(eq(guardians.childId, kept.childId))).map(
      ({ email }) => email,
    );
    const seatedYears = openYears.filter(({ id }) => heldIn.has(id)).map(({ name }) => name);
    return previewOf(
      [
        ...effects,
        seatedYears.length > 1 &&
          `She holds a seat in each of these: ${seatedYears.join("; ")}. If they are one real school year, release one of the seats afterwards.`,
        emails.length > 0 &&
          `Each of these guardians is told, and will see all of her applications and addresses: ${emails.join(", ")}.`,
        "No ticket or frozen list changes. A merge cannot be undone.",
      ],
      [kept.studentId, absorbed.studentId],
    );
  });
}
