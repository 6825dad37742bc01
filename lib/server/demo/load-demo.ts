import "server-only";
import { and, desc, eq, isNotNull, ne, sql } from "drizzle-orm";
import { insertMany } from "@/db/bulk";
import { db, one, type Transaction } from "@/db/client";
import {
  addressPoints,
  answers,
  applications,
  district,
  guardians,
  notices,
  pastDemands,
  placements,
  rounds,
  staffMembers,
  years,
} from "@/db/schema";
import type { Applicant } from "@/lib/domain/applications/applicant";
import { UNSUBMITTED } from "@/lib/domain/applications/edit";
import { homeOf } from "@/lib/domain/households/home";
import { addressKey } from "@/lib/domain/platform/match-keys";
import { DEFAULT_POLICY, type Policy } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";
import { estimateChances } from "@/lib/server/chances/estimate-chances";
import type { Actor } from "../access/actor";
import { moveChildren, selectApplications, updateChild } from "../applications/application";
import { type ListedChild, storeListed } from "../applications/store-applications";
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
import { addProfiles } from "./invented-profiles";

const ADMIN: Actor = { userId: null, email: DEMO_PEOPLE.admin, role: "admin" };
/** The published year is smaller than the open round, as every first start has to run its lotteries. */
const PUBLISHED_CHILDREN = 400;
const POLICY: Policy = {
  ...DEFAULT_POLICY,
  tickets: "lottery_id",
};
const WITH_QUESTION: Policy = {
  ...POLICY,
  facts: [{ id: "staff_child", label: "Child of a staff member", schools: null }],
  tiers: [...POLICY.tiers, ["staff_child"]],
  questions: [
    {
      ...{
        id: "works_here",
        kind: "yes_no",
        check: "proof",
        feeds: "fact",
        gives: "staff_child",
        otherwise: "",
        options: [],
      },
      text: {
        en: "Does a parent work for Larkfield Schools?",
        es: "¿Alguno de los padres trabaja para Larkfield Schools?",
        ar: "هل يعمل أحد الوالدين في مدارس Larkfield؟",
      },
    },
  ],
};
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
  policy = POLICY,
): Promise<number> {
  const { id } = one(
    await tx
      .insert(rounds)
      .values({
        yearId,
        name,
        policy,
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

const asApplicants = (children: ListedChild[]): Applicant[] => children.map((child) => ({ ...child, overrides: [] }));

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
        .values({ name: `School year ${first}–${first + 1}`, followsId, ageCutoff: `${first}-08-31` })
        .returning(),
    );
  const thisYear = await addYear(year);
  const nextYear = await addYear(year + 1, thisYear.id);
  const first = await addRound(tx, thisYear.id, thisYear.name, smaller, earlier);
  const open = await addRound(
    tx,
    nextYear.id,
    nextYear.name,
    withDemand(schools, earlier),
    inventChildren(schools, year + 1),
    WITH_QUESTION,
  );
  await tx.insert(pastDemands).values([
    {
      roundId: first,
      demand: { applicants: asApplicants(inventChildren(smaller, year - 1, PUBLISHED_CHILDREN)), schools: null },
    },
    { roundId: open, demand: { applicants: asApplicants(inventChildren(schools, year)), schools: null } },
  ]);
  await addProfiles(tx, schools);
  await addRound(
    tx,
    thisYear.id,
    `Second round ${year}–${year + 1}`,
    smaller,
    inventSecondRound(smaller, year, earlier),
  );
  await tx.insert(staffMembers).values({ email: DEMO_PEOPLE.school, role: "school", schoolIds: [schools[0]!.id] });
}

/** Gives the sample family a child whose result needs explaining, a sister with a seat where he waits, and one whose list is still to be submitted. */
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
  const waitedFor = sql`(select min(school_id) from waits where application_id = ${older.id})`;
  const middle = one(
    await selectApplications(tx)
      .innerJoin(placements, eq(placements.applicationId, applications.id))
      .where(
        and(
          appliedOnce,
          eq(applications.roundId, older.roundId),
          ne(applications.id, older.id),
          isNotNull(placements.schoolId),
        ),
      )
      .orderBy(desc(eq(placements.schoolId, waitedFor)), applications.sequence)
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
    [middle, "Ivy"],
    [younger, "Maya"],
  ] as const) {
    await renameChildren(tx, [{ ...child, firstName, lastName: "Sample" }]);
    await tx.update(guardians).set({ email: DEMO_PEOPLE.family }).where(eq(guardians.childId, child.childId));
  }
  for (const { childId } of [middle, younger]) {
    await joinHousehold(tx, childId, DEMO_PEOPLE.family, homeOf(older));
    await moveChildren(tx, [{ childId, home: homeOf(older) }]);
  }
  await tx.insert(answers).values({ applicationId: younger.id, questionId: "works_here", value: "yes" });
  // One invented family for the office's first queues.
  const [last] = await selectApplications(tx)
    .where(eq(applications.roundId, openRoundId))
    .orderBy(desc(applications.sequence))
    .limit(1);
  await updateChild(tx, last!, { situation: "military" });
  await tx.insert(answers).values({ applicationId: last!.id, questionId: "works_here", value: "yes" });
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
    await openRound(ADMIN, id);
    await estimateChances({ roundId: id });
    for (const move of [closeRound, freezeRound]) await move(ADMIN, id);
    await drawLottery(ADMIN, id, dice);
    for (const move of [matchRound, publishRound]) await move(ADMIN, id);
  }
  await db().delete(notices);
  await db().transaction((tx) => castSampleFamily(tx, current.id));
  await openRound(ADMIN, current.id);
}
