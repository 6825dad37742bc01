import { randomUUID } from "node:crypto";
import { db } from "@/db/client";
import { insertMany } from "@/db/bulk";
import { sessions, users } from "@/db/schema";
import { sha256 } from "@/lib/domain/platform/sha256";
import type { PublishableMechanism } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";
import { COMMAND_LINE as ADMIN } from "@/lib/server/access/actor";
import { SESSION_SECONDS, sessionCookie } from "@/lib/server/access/sessions";
import { storeListed } from "@/lib/server/applications/store-applications";
import { storeSchools } from "@/lib/server/schools/store-schools";
import { closeRound } from "@/lib/server/steps/close-round";
import { createRound } from "@/lib/server/steps/create-round";
import { drawLottery } from "@/lib/server/steps/draw-lottery";
import { freezeRound } from "@/lib/server/steps/freeze-round";
import { matchRound } from "@/lib/server/steps/match-round";
import { openRound } from "@/lib/server/steps/open-round";
import { publishRound } from "@/lib/server/steps/publish-round";
import { inventChildren } from "./invent-applications";

export interface Family {
  applicationId: string;
  cookie: string;
  ranking: string[];
}

const UNSTATED = {
  birthDate: null,
  address: null,
  type: null,
  currentSchool: null,
  ticketGroup: null,
  walkZoneSchools: [],
  facts: [],
};

const ROUND = {
  opensAt: "",
  closesAt: "2090-01-01T12:00",
  resultsAt: "",
  publicSource: "Dice",
  needsSecondAdmin: false,
};

export const newRound = (mechanism: PublishableMechanism): Promise<number> =>
  createRound(ADMIN, { ...ROUND, name: "Bench", copyFrom: "", mechanism });

export const copyOfRound = (id: number, year: number | "new"): Promise<number> =>
  createRound(ADMIN, {
    ...ROUND,
    name: `Bench, year ${year}`,
    copyFrom: String(id),
    year: String(year),
    mechanism: "da",
  });

/** An open round in which every child has a signed-in guardian of her own. The families come in no stored order. */
export async function seedOpenRound(
  schools: School[],
  count: number,
): Promise<{ roundId: number; families: Family[] }> {
  const roundId = await newRound("da");
  const children = inventChildren(schools, count).map((child, index) => ({
    ...UNSTATED,
    ...child,
    firstName: child.studentId,
    lastName: "Invented",
    guardianEmail: `parent${index}@example.org`,
  }));
  const accounts = children.map(({ guardianEmail }) => ({ id: randomUUID(), email: guardianEmail }));
  const tokens = children.map(() => randomUUID());
  const expires = new Date(Date.now() + SESSION_SECONDS * 1000);
  const ids = await db().transaction(async (tx) => {
    await storeSchools(tx, roundId, schools);
    await insertMany(tx, users, accounts);
    await insertMany(
      tx,
      sessions,
      accounts.map(({ id }, index) => ({ tokenHash: sha256(tokens[index]!), userId: id, expires })),
    );
    return storeListed(tx, roundId, children);
  });
  await openRound(ADMIN, roundId);
  const families = children.map(({ ranking }, index) => ({
    applicationId: ids[index]!,
    cookie: `${sessionCookie().name}=${tokens[index]}`,
    ranking,
  }));
  return { roundId, families: families.sort((a, b) => (a.cookie < b.cookie ? -1 : 1)) };
}

export async function takeToResults(roundId: number): Promise<void> {
  await closeRound(ADMIN, roundId);
  await freezeRound(ADMIN, roundId);
  await drawLottery(ADMIN, roundId, "1 2 3");
  await matchRound(ADMIN, roundId);
  await publishRound(ADMIN, roundId);
}
