import "server-only";
import { and, desc, eq, sql } from "drizzle-orm";
import { insertMany } from "@/db/bulk";
import { db, one, type Transaction } from "@/db/client";
import {
  addressPoints,
  applications,
  district,
  guardians,
  notices,
  placements,
  rounds,
  staffMembers,
  years,
} from "@/db/schema";
import { UNSUBMITTED } from "@/lib/domain/applications/edit";
import { homeOf } from "@/lib/domain/households/home";
import { addressKey } from "@/lib/domain/platform/match-keys";
import { DEFAULT_POLICY } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";
import type { Actor } from "../access/actor";
import { moveChildren, selectApplications, updateChild } from "../applications/application";
import { storeListed, type ListedChild } from "../applications/store-applications";
import { joinHousehold, renameChildren } from "../households/household";
import { storeSchools } from "../schools/store-schools";
import { closeRound } from "../steps/close-round";
import { drawLottery } from "../steps/draw-lottery";
import { freezeRound } from "../steps/freeze-round";
import { matchRound } from "../steps/match-round";
import { openRound } from "../steps/open-round";
import { publishRound } from "../steps/publish-round";
import type { Year } from "../years/year";
import { DEMO_PEOPLE } from "./demo-access";
import { CHILDREN, inventChildren, INVENTED_ADDRESSES, inventSchools, inventSecondRound } from "./invented-district";

const ADMIN: Actor = { userId: null, email: DEMO_PEOPLE.admin, role: "admin" };
/** The published year is smaller than the open round, as every first start has to run its lotteries. */
const PUBLISHED_CHILDREN = 400;
const DAY_MS = 24 * 60 * 60 * 1000;

function eveningInDays(days: number): Date {
  const day = new Date(Date.now() + days * DAY_MS);
  day.setUTCHours(23, 0, 0, 0);
  return day;
}

async function addRound(
  tx: Transaction,
  yearId: number,
  name: string,
  schools: School[],
  children: ListedChild[],
): Promise<number> {
  const { id } = one(
    await tx
      .insert(rounds)
      .values({
        yearId,
        name,
        policy: { ...DEFAULT_POLICY, tickets: "lottery_id" },
        closesAt: eveningInDays(45),
        resultsAt: eveningInDays(60),
        publicSource: "Ten dice rolled at the school board's public meeting",
      })
      .returning({ id: rounds.id }),
  );
  await storeSchools(tx, id, schools);
  await storeListed(tx, id, children);
  return id;
}

function withDemand(schools: School[], earlier: ListedChild[]): School[] {
  return schools.map((school) => ({
    ...school,
    grades: school.grades.map((seats) => ({
      ...seats,
      previousApplicants:
        earlier.filter(({ ranking }) => ranking.includes(school.id)).length * (CHILDREN / PUBLISHED_CHILDREN),
    })),
  }));
}

async function addDistrict(tx: Transaction): Promise<void> {
  await tx.update(district).set({
    name: "Larkfield Schools",
    timeZone: "America/Chicago",
    contactEmail: "enroll@invented.example",
    contactPhone: "555-0100",
  });
  await tx.insert(staffMembers).values({ email: ADMIN.email, role: "admin" });
  await insertMany(
    tx,
    addressPoints,
    INVENTED_ADDRESSES.map((point) => ({ ...point, key: addressKey(point.address) })),
  );

  const year = new Date().getUTCFullYear();
  const schools = inventSchools();
  const smaller = inventSchools(PUBLISHED_CHILDREN);
  const earlier = inventChildren(smaller, year, PUBLISHED_CHILDREN);
  const addYear = async (first: number, followsId?: number): Promise<Year> =>
    one(
      await tx
        .insert(years)
        .values({ name: `School year ${first}–${first + 1}`, followsId })
        .returning(),
    );
  const thisYear = await addYear(year);
  const nextYear = await addYear(year + 1, thisYear.id);
  await addRound(tx, thisYear.id, thisYear.name, smaller, earlier);
  await addRound(tx, nextYear.id, nextYear.name, withDemand(schools, earlier), inventChildren(schools, year + 1));
  await addRound(
    tx,
    thisYear.id,
    `Second round ${year}–${year + 1}`,
    smaller,
    inventSecondRound(smaller, year, earlier),
  );
  await tx.insert(staffMembers).values({ email: DEMO_PEOPLE.school, role: "school", schoolIds: [schools[0]!.id] });
}

/** Gives the sample family a child whose result needs explaining, and one whose list is still to be submitted. */
async function castSampleFamily(tx: Transaction, openRoundId: number): Promise<void> {
  const appliedOnce = sql`child_id not in (select child_id from applications group by 1 having count(*) > 1)`;
  const older = one(
    await selectApplications(tx)
      .innerJoin(placements, eq(placements.applicationId, applications.id))
      .where(appliedOnce)
      .orderBy(
        applications.roundId,
        sql`abs(${placements.choice} - 3)`,
        desc(eq(applications.grade, "6")),
        applications.sequence,
      )
      .limit(1),
  );
  const younger = one(
    await selectApplications(tx)
      .where(and(eq(applications.roundId, openRoundId), eq(applications.grade, "K")))
      .orderBy(applications.sequence)
      .limit(1),
  );
  for (const [child, firstName] of [
    [older, "Leo"],
    [younger, "Maya"],
  ] as const) {
    await renameChildren(tx, [{ ...child, firstName, lastName: "Sample" }]);
    await tx.update(guardians).set({ email: DEMO_PEOPLE.family }).where(eq(guardians.childId, child.childId));
  }
  await joinHousehold(tx, younger.childId, DEMO_PEOPLE.family, homeOf(older));
  await moveChildren(tx, [{ childId: younger.childId, home: homeOf(older) }]);
  await updateChild(tx, younger, {
    ...UNSUBMITTED,
    ranking: younger.ranking.slice(0, 3),
    siblingSchools: [],
    siblingsAnswered: true,
  });
}

/** Loads the invented district once. Each step can be repeated, so a start that was cut short is finished by the next. */
export async function loadDemo(): Promise<void> {
  if ((await db().$count(rounds)) === 0) await db().transaction(addDistrict);
  const [first, current, second] = await db().select().from(rounds).orderBy(rounds.id);
  if (!first || !second || current?.state !== "draft") return;

  for (const [{ id }, dice] of [
    [first, "4 1 6 6 2 3 5 1 2 4"],
    [second, "2 5 5 1 3 6 4 4 1 6"],
  ] as const) {
    for (const move of [openRound, closeRound, freezeRound]) await move(ADMIN, id);
    await drawLottery(ADMIN, id, dice);
    for (const move of [matchRound, publishRound]) await move(ADMIN, id);
  }
  await db().delete(notices);
  await db().transaction((tx) => castSampleFamily(tx, current.id));
  await openRound(ADMIN, current.id);
}
