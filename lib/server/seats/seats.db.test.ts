import { setTimeout as sleep } from "node:timers/promises";
import { eq, sql } from "drizzle-orm";
import { expect, it, onTestFinished, vi } from "vitest";
import { db } from "@/db/client";
import { guardians, notices, offerRules as rulesTable, seats } from "@/db/schema";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { north } from "@/test/support/district";
import { workQueue } from "@/test/support/jobs";
import { ADMIN, advance, child, closeYearOf, guardian, school, seedRound } from "@/test/support/rounds";
import { applyLate, bundleOf, forChild, liveSeats, offerRules, submitLate } from "@/test/support/seats";
import { markNoticesSent } from "@/test/support/services";
import { useDatabase } from "@/test/support/use-database";
import { addChild } from "../applications/start-application";
import { markDistinct } from "../casework/duplicates";
import { getRound, lockRound } from "../rounds/round";
import { lockYear } from "../years/year";
import { runJobs } from "../worker/run-jobs";
import { acceptSeat, declineSeat, leaveList, leaveYear } from "./answer-seat";
import { seatsOfChild, waitsOfChild } from "./child-seats";
import { lapseOffers } from "./lapse-offers";
import { addSeats, placeChild, releaseBatch, releaseUnanswered, saveOfferRules } from "./manage-seats";
import { resultLetters } from "./result-letters";
import { listSeatChores, startOfferClock } from "./seat-chores";
import { schoolsOnOffer } from "./shares";
import { LETTERS_AT_ONCE } from "../notices/letters";
import { waitingChildren } from "./seat-lists";

useDatabase();

/** Tiers alone decide: Ana gets A, and Ben and then Cam wait there. Cam alone has a home. */
async function published(rules) {
  const schools = [school("A", 1), school("Near", 1, { location: north(2) }), school("Far", 1, { location: north(5) })];
  const children = [
    child("Ana", ["A"], { siblingSchools: ["A"] }),
    child("Ben", ["A"], { walkZoneSchools: ["A"] }),
    child("Cam", ["A"], { home: north(0) }),
  ];
  const { roundId, yearId, ids } = await seedRound({ schools, children });
  await saveOfferRules(ADMIN, roundId, offerRules(rules));
  await advance(roundId, "published");
  const decline = async (name) => declineSeat(forChild(ids[name]), (await seatsOfChild(ids[name])).held.id, "held");
  return { roundId, yearId, ids, decline };
}

it("gives the nearest school where the district asks for it, and keeps the child waiting at her choices", async () => {
  const { roundId, ids } = await published({ nearestFallback: true });
  expect(await liveSeats(ids)).toEqual(["Ana held A", "Cam held Near"]);
  expect((await seatsOfChild(ids.Cam)).held).toMatchObject({ source: "nearest", choice: null });
  expect(await waitsOfChild(ids.Cam)).toMatchObject([{ schoolId: "A", place: 2 }]);
  expect(checkBundle(await bundleOf(roundId))).toEqual([]);
});

it("holds a freed seat for a batch, and passes over a child who left the list", async () => {
  const { roundId, ids, decline } = await published({ pace: "batches" });
  await decline("Ana");
  expect(await liveSeats(ids)).toEqual([]);
  await leaveList(forChild(ids.Ben), "A");
  expect(await waitsOfChild(ids.Cam)).toMatchObject([{ place: 1 }]);
  expect(await releaseBatch(ADMIN, roundId)).toBe(1);
  expect(await liveSeats(ids)).toEqual(["Cam offered A"]);
});

it("refuses an offer past its time even before the job has noticed, and then passes it on", async () => {
  const { ids, decline } = await published();
  await decline("Ana");
  const [offer] = (await seatsOfChild(ids.Ben)).offers;
  await db()
    .update(seats)
    .set({ lapsesAt: sql`now()` })
    .where(eq(seats.id, offer.id));
  await expect(acceptSeat(forChild(ids.Ben), offer.id)).rejects.toThrow("offerGone");
  await markNoticesSent();
  await lapseOffers();
  expect(await liveSeats(ids)).toEqual(["Cam offered A"]);
});

it("lapses an offer on the minute, with nobody asking", async () => {
  const { ids, decline } = await published();
  await decline("Ana");
  await db()
    .update(seats)
    .set({ lapsesAt: sql`now()` })
    .where(eq(seats.status, "offered"));
  // The workers' clock starts just short of a whole minute that has passed, so that the test need not wait for one.
  vi.useFakeTimers({ toFake: ["Date"], shouldAdvanceTime: true, now: new Date().setSeconds(-2) });
  onTestFinished(() => vi.useRealTimers());
  onTestFinished(await runJobs());
  await expect.poll(() => liveSeats(ids), { timeout: 80_000 }).toEqual(["Cam offered A"]);
}, 90_000);

it("does not let a stale page's no to an offer give up the accepted seat", async () => {
  const { ids, decline } = await published();
  await decline("Ana");
  const [offer] = (await seatsOfChild(ids.Ben)).offers;
  await acceptSeat(forChild(ids.Ben), offer.id);
  await expect(declineSeat(forChild(ids.Ben), offer.id, "offered")).rejects.toThrow("offerGone");
  expect(await liveSeats(ids)).toEqual(["Ben held A"]);
});

it("takes no seat for silence until staff release it, and never an accepted one", async () => {
  const { roundId, ids } = await published({ nearestFallback: true, acceptBy: "2099-01-01" });
  await acceptSeat(forChild(ids.Cam), (await seatsOfChild(ids.Cam)).held.id);
  await expect(releaseUnanswered(ADMIN, roundId)).rejects.toThrow("only after the date");
  await db()
    .update(rulesTable)
    .set({ acceptBy: sql`now()` });
  await lapseOffers();
  expect(await liveSeats(ids)).toEqual(["Ana held A", "Cam held Near"]);

  expect(await releaseUnanswered(ADMIN, roundId)).toBe(1);
  expect(await liveSeats(ids)).toEqual(["Ben offered A", "Cam held Near"]);
  expect(await db().select().from(notices).where(eq(notices.kind, "released"))).toMatchObject([
    { email: "ana@example.org" },
  ]);
});

it("puts a late applicant at the end of a list, or offers her a free seat", async () => {
  const { roundId, ids } = await published();
  const actor = await guardian("late@example.org");
  const applicationId = await addChild(actor, roundId, {
    firstName: "Lou",
    lastName: "Late",
    birthDate: "2021-01-01",
    grade: "K",
    claimedSchool: "",
  });
  const onOffer = await schoolsOnOffer(await getRound(roundId), true);
  expect(onOffer.filter(({ grades }) => grades[0].seats > 0).map(({ id }) => id)).toEqual(["Far", "Near"]);
  await submitLate(actor, applicationId, ["A", "Far"]);
  await acceptSeat({ actor, as: "guardian", applicationId }, (await seatsOfChild(applicationId)).offers[0].id);
  expect(await waitsOfChild(applicationId)).toMatchObject([{ schoolId: "A", place: 3 }]);
  expect(await liveSeats({ ...ids, Lou: applicationId })).toEqual(["Ana held A", "Lou held Far"]);
  expect(checkBundle(await bundleOf(roundId))).toEqual([]);
});

it("lets a decision go over capacity, and offers nothing more until the school is back under it", async () => {
  const { roundId, ids, decline } = await published();
  await placeChild(ADMIN, ids.Cam, { schoolId: "A", reason: "Appeal upheld." });
  await decline("Ana");
  expect(await liveSeats(ids)).toEqual(["Cam offered A"]);

  const bundle = await bundleOf(roundId);
  expect(checkBundle(bundle)).toEqual([]);
  const [decision] = bundle.afterPublishing.changes;
  const failuresWith = (...changes) => checkBundle({ ...bundle, afterPublishing: { run: 1, changes } }).join();
  expect(failuresWith({ ...decision, source: "waiting_list" })).toContain("no room");
  expect(failuresWith({ ...decision, reason: " " })).toContain("no reason");
  expect(failuresWith({ ...decision, source: "repair" })).toContain("no repair places her there");
  expect(failuresWith({ kind: "held", grade: "K", schoolId: "Far", studentId: "Ana", source: "nearest" })).toContain(
    "two seats",
  );
  expect(failuresWith({ kind: "lapsed", grade: "K", schoolId: "A", studentId: "Ana" })).toContain("cannot lapse");
});

it("lets nobody else answer for a child, and nobody at all once the round is finished", async () => {
  const { roundId, ids, decline } = await published();
  const { id } = (await seatsOfChild(ids.Ana)).held;
  const ben = await guardian("ben@example.org");
  for (const who of [
    { actor: ben, as: "guardian", applicationId: ids.Ana },
    { actor: ben, as: "staff", applicationId: ids.Ana },
    { actor: ben, as: "guardian", applicationId: ids.Ben },
    { actor: { ...ADMIN, role: "auditor" }, as: "staff", applicationId: ids.Ana },
  ]) {
    await expect(declineSeat(who, id, "held")).rejects.toMatchObject({ name: "NotFound" });
  }
  await closeYearOf(roundId);
  await expect(decline("Ana")).rejects.toThrow("seatsClosed");
});

it("lets no offer lapse before a family without email has been told of it", async () => {
  const { roundId, yearId, ids, decline } = await published();
  await db().delete(guardians).where(eq(guardians.email, "ben@example.org"));
  await decline("Ana");
  expect((await seatsOfChild(ids.Ben)).offers).toMatchObject([{ lapsesAt: null }]);
  expect((await listSeatChores(ADMIN, yearId)).untold).toMatchObject([{ studentId: "Ben" }]);
  expect((await resultLetters(ADMIN, { roundId, grade: "K", schoolId: "A" })).letters).toMatchObject([
    { child: { id: ids.Ben } },
  ]);

  await startOfferClock(ADMIN, ids.Ben);
  const [{ lapsesAt, createdAt }] = (await seatsOfChild(ids.Ben)).offers;
  expect(Math.floor((lapsesAt - createdAt) / 3_600_000)).toBe(72);
  expect((await listSeatChores(ADMIN, yearId)).untold).toEqual([]);
});

const EVE = { firstName: "Eve", lastName: "Invented", birthDate: "2021-03-04" };
const withEve = () =>
  seedRound({ state: "published", schools: [school("A", 3)], children: [child("Eve", ["A"], EVE)] });
it("lets a withdrawn child apply late", async () => {
  const { roundId, ids } = await withEve();

  await leaveYear(forChild(ids.Eve));
  const Again = await applyLate(roundId, "Eve", ["A"], EVE);
  expect(await liveSeats({ ...ids, Again })).toEqual(["Again offered A"]);
  await expect(applyLate(roundId, "Eve", ["A"], EVE)).rejects.toThrow("duplicateChild");
});

it("gives a late namesake no seat until staff have found her to be another child", async () => {
  const { roundId, ids } = await withEve();
  const Other = await applyLate(roundId, "Eve", ["A"], { ...EVE, email: "father@example.org" });
  expect(await liveSeats({ ...ids, Other })).toEqual(["Eve held A"]);
  await markDistinct(ADMIN, Other, { reason: "Two birth certificates" });
  await workQueue();
  expect(await liveSeats({ ...ids, Other })).toEqual(["Eve held A", "Other offered A"]);
});

it("keeps answering pages while more families wait for a long step than the pool has connections", async () => {
  const { roundId, ids } = await published();
  let waiting;
  await db().transaction(async (tx) => {
    await lockRound(tx, roundId, "exclusive");
    waiting = Promise.all(Array.from({ length: 30 }, () => leaveList(forChild(ids.Ben), "A")));
    for (let page = 0; page < 20; page++) expect(await waitsOfChild(ids.Ben)).toHaveLength(1);
  });
  await waiting;
  expect(await waitsOfChild(ids.Ben)).toEqual([]);
});

it("does not keep a lapse or a batch waiting for as long as a step holds the year", async () => {
  const { roundId, yearId, ids, decline } = await published();
  await decline("Ana");
  await markNoticesSent();
  await db()
    .update(seats)
    .set({ lapsesAt: sql`now()` })
    .where(eq(seats.status, "offered"));
  const ending = (work) =>
    Promise.race([work.catch(({ code }) => code), sleep(60_000, "still waiting", { ref: false })]);
  await db().transaction(async (tx) => {
    await lockYear(tx, yearId, "exclusive");
    expect(await Promise.all([lapseOffers(), releaseBatch(ADMIN, roundId)].map(ending))).toEqual(["busy", "busy"]);
  });
  await lapseOffers();
  expect(await liveSeats(ids)).toEqual(["Cam offered A"]);
});

it("lets families answer while a batch waits for a step that shares the year", async () => {
  const { roundId, yearId, ids } = await published();
  let batch;
  await db().transaction(async (tx) => {
    await lockYear(tx, yearId, "shared");
    batch = releaseBatch(ADMIN, roundId);
    await vi.waitUntil(
      async () =>
        (
          await db().execute(sql`select from pg_locks
            where not granted and database = (select oid from pg_database where datname = current_database())`)
        ).length,
      { timeout: 10_000, interval: 5 },
    );
    await leaveList(forChild(ids.Ben), "A");
  });
  expect(await batch).toBe(0);
  expect(await waitsOfChild(ids.Ben)).toEqual([]);
});

it("offers many seats of one school in the order of its line, stopping a type at its quota", async () => {
  const children = Array.from({ length: 12 }, (_, id) => child(`c${id}`, ["A"], { type: id < 8 ? "x" : "y" }));
  const quotas = [
    ["x", 2],
    ["y", 4],
  ];
  const { roundId, ids } = await seedRound({ schools: [school("A", 0, { quotas })], children, state: "published" });
  const line = await waitingChildren({ yearId: (await getRound(roundId)).yearId });
  const isX = ({ studentId }) => Number(studentId.slice(1)) < 8;
  const pastQuota = line.filter(isX).slice(2);
  const due = line
    .filter((each) => !pastQuota.includes(each))
    .slice(0, 5)
    .map(({ studentId }) => studentId);

  await addSeats(ADMIN, roundId, "K", "A", { seats: "5", type: "", reason: "A new classroom." });
  expect(await liveSeats(ids)).toEqual(due.map((id) => `${id} offered A`).sort());
  const bundle = await bundleOf(roundId);
  const told = bundle.year.changes.filter(({ kind }) => kind === "offered" || kind === "left");
  expect(told.map(({ kind, studentId }) => `${kind} ${studentId}`)).toEqual(
    due.flatMap((id) => [`offered ${id}`, `left ${id}`]),
  );
  expect(checkBundle(bundle)).toEqual([]);
});

it("gives result letters a page at a time, and each child's once", async () => {
  const children = Array.from({ length: LETTERS_AT_ONCE + 3 }, (_, id) =>
    child(`c${id}`, ["A"], { guardianEmail: null }),
  );
  const { roundId } = await seedRound({ schools: [school("A", 0)], children, state: "published" });
  const pages = [await resultLetters(ADMIN, { roundId }), await resultLetters(ADMIN, { roundId }, undefined, 2)];
  expect(pages.map(({ letters, total }) => [letters.length, total])).toEqual([
    [LETTERS_AT_ONCE, children.length],
    [3, children.length],
  ]);
  expect(new Set(pages.flatMap(({ letters }) => letters.map((letter) => letter.child.id))).size).toBe(children.length);
});
