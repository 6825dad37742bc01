import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { commitments, rounds, years } from "@/db/schema";
import { sha256 } from "@/lib/domain/platform/sha256";
import { DEFAULT_POLICY } from "@/lib/domain/rounds/policy";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { ensureUser } from "@/lib/server/access/sessions";
import { storeListed } from "@/lib/server/applications/store-applications";
import { getRound } from "@/lib/server/rounds/round";
import { storeSchools } from "@/lib/server/schools/store-schools";
import { closeRound } from "@/lib/server/steps/close-round";
import { closeYear } from "@/lib/server/steps/close-year";
import { drawLottery } from "@/lib/server/steps/draw-lottery";
import { freezeRound } from "@/lib/server/steps/freeze-round";
import { matchRound } from "@/lib/server/steps/match-round";
import { openRound } from "@/lib/server/steps/open-round";
import { publishRound } from "@/lib/server/steps/publish-round";
import { school as plainSchool } from "./district";

export const ADMIN = { userId: null, email: "admin@example.org", role: "admin" };

export const guardian = async (email) => ({ userId: (await ensureUser(email)).id, email, role: null });

export const school = (id, seats, { grade = "K", previousApplicants = null, quotas = null, ...rest } = {}) =>
  plainSchool(id, { name: `${id} School`, grades: [{ grade, seats, previousApplicants, quotas }], ...rest });

/** Her guardian is `<studentId>@example.org`, in lowercase. */
export const child = (studentId, ranking, rest = {}) => ({
  studentId,
  grade: "K",
  ranking,
  firstName: studentId,
  lastName: "Invented",
  guardianEmail: `${studentId.toLowerCase()}@example.org`,
  birthDate: null,
  address: null,
  home: null,
  type: null,
  currentSchool: null,
  ticketGroup: null,
  siblingSchools: [],
  walkZoneSchools: [],
  facts: [],
  ...rest,
});

const STEPS = {
  open: openRound,
  closed: closeRound,
  frozen: freezeRound,
  drawn: (actor, roundId) => drawLottery(actor, roundId, "1 2 3 4 5 6"),
  matched: matchRound,
  published: publishRound,
};

export async function advance(roundId, state) {
  for (const [reached, step] of Object.entries(STEPS)) if (hasReached(state, reached)) await step(ADMIN, roundId);
}

/**
 * Makes a round, in a year of its own unless `yearId` names one, and takes it to `state`. `ids` gives each child's
 * application id by her student id. A `secret` fixes the lottery.
 */
export async function seedRound({
  schools,
  children = [],
  policy = {},
  state = "open",
  secret = null,
  yearId = null,
  followsId = null,
  ...columns
}) {
  const seeded = await db().transaction(async (tx) => {
    yearId ??= (
      await tx
        .insert(years)
        .values({ name: columns.name ?? "Test year", followsId })
        .returning()
    )[0].id;
    const [{ id: roundId }] = await tx
      .insert(rounds)
      .values({
        yearId,
        name: "Test round",
        policy: { ...DEFAULT_POLICY, ...policy },
        closesAt: new Date(Date.now() + 10 * 24 * 60 * 60 * 1000),
        publicSource: "Six dice",
        ...columns,
      })
      .returning();
    if (secret) {
      await tx.insert(commitments).values({ roundId, secret, commitment: sha256(secret) });
      await tx.update(rounds).set({ state: "open" }).where(eq(rounds.id, roundId));
    }
    await storeSchools(tx, roundId, schools);
    const ids = await storeListed(tx, roundId, children);
    return {
      roundId,
      yearId,
      ids: Object.fromEntries(children.map(({ studentId }, index) => [studentId, ids[index]])),
    };
  });
  await advance(seeded.roundId, state);
  return seeded;
}

export async function closeYearOf(roundId) {
  return closeYear(ADMIN, (await getRound(roundId)).yearId, true);
}
