import { eq, sql } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { seats, waits } from "@/db/schema";
import { seededRandom, shuffled } from "@/lib/domain/platform/seeded-random";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { ADMIN, child, school, seedRound } from "@/test/support/rounds";
import { bundleOf, forChild } from "@/test/support/seats";
import { markNoticesSent } from "@/test/support/services";
import { useDatabase } from "@/test/support/use-database";
import { acceptSeat, declineSeat, leaveYear } from "./answer-seat";
import { lapseOffers } from "./lapse-offers";
import { addSeats, placeChild } from "./manage-seats";

useDatabase();

const SCHOOLS = ["A", "B", "C", "D"];
const WAVES = 14;
const AT_ONCE = 5;

function district(random, rule) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  return {
    schools: SCHOOLS.map((id) =>
      school(id, pick([2, 3, 4]), {
        quotas:
          rule === "quotas"
            ? [
                ["x", pick([1, 2])],
                ["y", 2],
              ]
            : null,
      }),
    ),
    children: Array.from({ length: 36 }, (_, index) =>
      child(`c${index}`, shuffled(SCHOOLS, random).slice(0, pick([2, 3, 4])), {
        type: pick(["x", "y", null]),
        siblingSchools: random() < 0.2 ? [pick(SCHOOLS)] : [],
        facts: random() < 0.3 ? ["low"] : [],
      }),
    ),
    policy:
      rule === "reserves"
        ? {
            facts: [{ id: "low", label: "Low", schools: null }],
            reserves: [{ group: "low", percent: 50, schools: null }],
          }
        : {},
  };
}

/**
 * Replays the log on a model that shares no code with the portal's, and checks each step as it comes.
 * Returns the model's end state.
 */
function replay({ runs: [{ snapshot, placements }], afterPublishing: { changes } }, stored, mayLose) {
  const [{ schools, students }] = snapshot.markets;
  const rooms = Object.fromEntries(
    schools.map(({ id, seats, quotas = [], reserves = [] }) => [
      id,
      { seats, caps: Object.fromEntries(quotas), reserved: reserves[0]?.seats ?? 0, live: new Map() },
    ]),
  );
  const children = Object.fromEntries(
    students.map((student) => {
      const { schoolId, position, reserve } = placements.find(({ studentId }) => studentId === student.id);
      if (schoolId) rooms[schoolId].live.set(student.id, reserve);
      const above = schoolId ? student.ranking.slice(0, student.ranking.indexOf(schoolId)) : student.ranking;
      return [student.id, { ...student, position, held: schoolId, waits: new Set(above) }];
    }),
  );
  const fits = ({ type }, { seats, caps, live }) =>
    live.size < seats && !([...live.keys()].filter((id) => children[id].type === type).length >= caps[type]);
  const line = (id, groupFirst) => {
    const standing = (each) =>
      (groupFirst && !each.groups ? 1e6 : 0) +
      1e3 * (each.tiers.find(({ schools }) => schools.includes(id))?.tier ?? each.baseTier) +
      each.position;
    return Object.values(children)
      .filter((each) => each.waits.has(id) && fits(each, rooms[id]))
      .sort((a, b) => standing(a) - standing(b));
  };

  for (const { kind, schoolId, studentId, source, seats, quotas, reason } of changes) {
    const [room, her] = [rooms[schoolId], children[studentId]];
    if (kind === "left") her.waits.clear();
    else if (kind === "resized") {
      for (const [type, cap] of quotas) expect([0, seats - room.seats]).toContain(cap - room.caps[type]);
      Object.assign(room, { seats, caps: Object.fromEntries(quotas) });
    } else if (kind === "offered") {
      const openTaken = [...room.live.values()].filter((reserve) => reserve === null).length;
      const reserved = source === "waiting_list" && openTaken >= room.seats - room.reserved;
      if (source === "waiting_list")
        expect(line(schoolId, reserved)[0]?.id, "the offer goes to the first who fits").toBe(studentId);
      else expect([source, Boolean(reason)]).toEqual(["admin", true]);
      room.live.set(studentId, reserved ? "low" : null);
      her.waits.delete(schoolId);
    } else if (kind === "held") {
      expect(her.held, "nobody holds two seats").toBeNull();
      her.held = schoolId;
      if (her.ranking.includes(schoolId))
        for (const lower of her.ranking.slice(her.ranking.indexOf(schoolId))) her.waits.delete(lower);
    } else {
      room.live.delete(studentId);
      if (her.held !== schoolId) continue;
      expect(mayLose.has(`${studentId} ${kind}`), `${studentId} lost a seat as ${kind} by her own choice`).toBe(true);
      her.held = null;
    }
  }
  for (const id of SCHOOLS) expect(line(id, false), `no seat stays free at ${id}`).toEqual([]);
  expect(stored.held).toEqual(
    Object.values(children)
      .flatMap(({ id, held }) => (held ? `${id} ${held}` : []))
      .sort(),
  );
  expect(stored.waits).toEqual(
    Object.values(children)
      .flatMap(({ id, waits }) => [...waits].map((school) => `${id} ${school}`))
      .sort(),
  );
}

/** The bundle's changes, with the moments at which a child left every list put in among them. */
async function withWithdrawals(bundle) {
  const log = await db().execute(sql`
    select action, student_id from audit_entries left join applications on applications.id = application_id
    where action like 'seat.%' or action = 'application.withdrawn' order by audit_entries.id`);
  const rest = [...bundle.afterPublishing.changes];
  const changes = log.map(({ action, student_id }) =>
    action.startsWith("seat.") ? rest.shift() : { kind: "left", studentId: student_id },
  );
  return { ...bundle, afterPublishing: { changes } };
}

const CASES = ["plain", "quotas", "reserves"].flatMap((rule) => ["da", "ttc"].map((mechanism) => [rule, mechanism]));

it.each(CASES)("keeps every rule under random answers, several at once: %s, %s", async (rule, mechanism) => {
  const random = seededRandom(`${rule} ${mechanism}`);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const made = district(random, rule);
  const { roundId, ids } = await seedRound({
    ...made,
    policy: { ...made.policy, mechanism },
    secret: rule,
    state: "published",
  });
  const names = new Map(Object.entries(ids).map(([name, id]) => [id, name]));
  const mayLose = new Set();
  const chose = (seat, kind) => mayLose.add(`${names.get(seat.applicationId)} ${kind}`) && forChild(seat.applicationId);

  const moves = [
    (seat) => acceptSeat(chose(seat, "exchanged"), seat.id),
    (seat, offer) => acceptSeat(chose(offer, "exchanged"), offer.id),
    (seat, offer) => acceptSeat(chose(offer, "exchanged"), offer.id),
    (seat) => declineSeat(chose(seat, "declined"), seat.id, seat.status),
    (seat) => leaveYear(chose(seat, "withdrawn")),
    async (seat, offer) => {
      await db()
        .update(seats)
        .set({ lapsesAt: sql`now()` })
        .where(eq(seats.id, offer.id));
      await markNoticesSent();
      await lapseOffers();
    },
    () =>
      addSeats(ADMIN, roundId, "K", pick(SCHOOLS), {
        seats: "1",
        type: rule === "quotas" ? pick(["", "x"]) : "",
        reason: "A new room.",
      }),
    async () => {
      const [waiting] = await db().select().from(waits).orderBy(waits.position, waits.schoolId).limit(1);
      if (waiting) await placeChild(ADMIN, waiting.applicationId, { schoolId: waiting.schoolId, reason: "An appeal." });
    },
  ];

  for (let wave = 0; wave < WAVES; wave++) {
    const live = (await db().select().from(seats).orderBy(seats.id)).filter(
      ({ status }) => status === "held" || status === "offered",
    );
    const offers = live.filter(({ status }) => status === "offered");
    const outcomes = await Promise.allSettled(
      Array.from({ length: AT_ONCE }, () => pick(moves)(pick(live), pick(offers) ?? pick(live))),
    );
    // Losing a race is a refusal in words. Anything else, such as a deadlock, is a fault.
    expect(
      outcomes.map(({ reason }) => reason).filter((error) => error && !["Refusal", "InputError"].includes(error.name)),
    ).toEqual([]);

    const lines = (rows) => rows.map(({ applicationId, schoolId }) => `${names.get(applicationId)} ${schoolId}`).sort();
    const stored = {
      held: lines(await db().select().from(seats).where(eq(seats.status, "held"))),
      waits: lines(await db().select().from(waits)),
    };
    replay(await withWithdrawals(await bundleOf(roundId)), stored, mayLose);
  }

  const bundle = await bundleOf(roundId);
  expect(checkBundle(bundle)).toEqual([]);
  expect(bundle.afterPublishing.changes.filter(({ source }) => source === "waiting_list").length).toBeGreaterThan(5);
});
