import "server-only";
import { and, desc, eq, sql } from "drizzle-orm";
import { db, one, type Transaction } from "@/db/client";
import { insertMany } from "@/db/insert-many";
import {
  addressPoints,
  applications,
  district,
  guardians,
  notices,
  placements,
  rounds,
  staffMembers,
} from "@/db/schema";
import { addressKey, identityKey } from "@/lib/domain/platform/match-keys";
import { DEFAULT_POLICY } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";
import type { Actor } from "../access/actor";
import { storeListed, type ListedChild } from "../applications/store-applications";
import { storeSchools } from "../schools/store-schools";
import { closeRound } from "../steps/close-round";
import { drawLottery } from "../steps/draw-lottery";
import { freezeRound } from "../steps/freeze-round";
import { matchRound } from "../steps/match-round";
import { openRound } from "../steps/open-round";
import { publishRound } from "../steps/publish-round";
import { DEMO_PEOPLE } from "./demo-access";
import { inventChildren, INVENTED_ADDRESSES, inventSchools } from "./invented-district";

const ADMIN: Actor = { userId: null, email: DEMO_PEOPLE.admin, role: "admin" };
const DAY_MS = 24 * 60 * 60 * 1000;

function eveningInDays(days: number): Date {
  const day = new Date(Date.now() + days * DAY_MS);
  day.setUTCHours(23, 0, 0, 0);
  return day;
}

async function addRound(tx: Transaction, name: string, schools: School[], children: ListedChild[]): Promise<number> {
  const { id } = one(
    await tx
      .insert(rounds)
      .values({
        name,
        policy: DEFAULT_POLICY,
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
      previousApplicants: earlier.filter(({ ranking }) => ranking.includes(school.id)).length,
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
  const earlier = inventChildren(schools, year);
  await addRound(tx, `School year ${year}–${year + 1}`, schools, earlier);
  await addRound(
    tx,
    `School year ${year + 1}–${year + 2}`,
    withDemand(schools, earlier),
    inventChildren(schools, year + 1),
  );
}

/** Gives the sample family a child whose result needs explaining, and one whose list is still to be submitted. */
async function castSampleFamily(tx: Transaction, openRoundId: number): Promise<void> {
  const older = one(
    await tx
      .select({ child: applications })
      .from(placements)
      .innerJoin(applications, eq(applications.id, placements.applicationId))
      .orderBy(sql`abs(${placements.choice} - 3)`, desc(eq(applications.grade, "6")), applications.sequence)
      .limit(1),
  ).child;
  const younger = one(
    await tx
      .select()
      .from(applications)
      .where(and(eq(applications.roundId, openRoundId), eq(applications.grade, "K")))
      .orderBy(applications.sequence)
      .limit(1),
  );

  const { address, latitude, longitude } = older;
  const unsubmitted = {
    ranking: younger.ranking.slice(0, 3),
    submittedRanking: null,
    submittedAt: null,
    submittedVia: null,
  };
  const parts = [
    { child: older, firstName: "Leo", changes: {} },
    {
      child: younger,
      firstName: "Maya",
      changes: { address, latitude, longitude, siblingSchools: [], siblingsAnswered: true, ...unsubmitted },
    },
  ];
  for (const { child, firstName, changes } of parts) {
    const name = { firstName, lastName: "Sample" };
    await tx
      .update(applications)
      .set({ ...name, identityKey: identityKey({ ...child, ...name }), ...changes })
      .where(eq(applications.id, child.id));
    await tx.update(guardians).set({ email: DEMO_PEOPLE.family }).where(eq(guardians.applicationId, child.id));
  }
}

/** Loads the invented district once. Each step can be repeated, so a start that was cut short is finished by the next. */
export async function loadDemo(): Promise<void> {
  if ((await db().$count(rounds)) === 0) await db().transaction(addDistrict);
  const [earlier, current] = await db().select().from(rounds).orderBy(rounds.id);
  if (!earlier || current?.state !== "draft") return;

  for (const move of [openRound, closeRound, freezeRound]) await move(ADMIN, earlier.id);
  await drawLottery(ADMIN, earlier.id, "4 1 6 6 2 3 5 1 2 4");
  for (const move of [matchRound, publishRound]) await move(ADMIN, earlier.id);
  await db().delete(notices);
  await db().transaction((tx) => castSampleFamily(tx, current.id));
  await openRound(ADMIN, current.id);
}
