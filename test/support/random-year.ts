import { eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { seats } from "@/db/schema";
import { InputError } from "@/lib/domain/platform/input-error";
import { seededRandom, shuffled } from "@/lib/domain/platform/seeded-random";
import { policyValues } from "@/lib/domain/rounds/policy-form";
import { setWithdrawn } from "@/lib/server/applications/withdraw";
import { mergeChildren } from "@/lib/server/records/merge-children";
import { discardRepair, listRepairs } from "@/lib/server/repairs/repairs";
import { acceptSeat, declineSeat, leaveYear } from "@/lib/server/seats/answer-seat";
import { lapseOffers } from "@/lib/server/seats/lapse-offers";
import { addSeats, placeChild, releaseSeat } from "@/lib/server/seats/manage-seats";
import { amendPolicy } from "@/lib/server/steps/amend-policy";
import { closeSchool } from "@/lib/server/steps/edit-schools";
import { ADMIN, advance, child, closeYearOf, school, seedRound } from "./rounds";
import { enterLate, forChild, repair } from "./seats";
import { markNoticesSent } from "./services";

const SCHOOLS = ["A", "B", "C", "D"];
const reason = "The office decided so.";
const NEXT = { open: "closed", closed: "frozen", frozen: "drawn", drawn: "matched", matched: "published" };

/** An invented district that plays a school year at random, and keeps its own record of what is true. */
export function randomYear(seed, rule, mechanism) {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const ranking = () => shuffled(SCHOOLS, random).slice(0, pick([1, 2, 3, 4]));
  const quotas = () => (rule === "quotas" ? ["x", "y"].map((type) => [type, pick([2, 3])]) : []);
  const planned = ["K", "1"].flatMap((grade) =>
    SCHOOLS.map((id) => ({ school_id: id, grade, seats: pick([3, 4, 6]), quotas: quotas() })),
  );
  const rooms = structuredClone(planned);
  const low = { facts: [{ id: "low", label: "Low", schools: null }] };
  const policy = {
    ...low,
    mechanism,
    reserves: rule === "reserves" ? [{ group: "low", percent: 50, schools: null }] : [],
  };
  const grades = pick([
    ["K", "K"],
    ["K", "K", "K"],
    ["K", "1", "K"],
  ]);
  const [people, roundIds, played] = [new Map(), [], []];
  let [yearId, deeds] = [null, []];

  const personOf = (name) => (people.get(name).sameAs ? personOf(people.get(name).sameAs) : people.get(name));
  function newPerson(grade, type = pick(["x", "y"])) {
    const name = `c${people.size}`;
    people.set(name, { name, grade, type: rule === "quotas" ? type : null, facts: random() < 0.3 ? ["low"] : [] });
    return people.get(name);
  }
  const known = (grade) => [...people.values()].filter((each) => each.grade === grade && !each.sameAs && !each.merged);

  async function addRound() {
    const grade = grades[roundIds.length];
    const returning = shuffled(
      known(grade).filter(({ type }) => type || rule !== "quotas"),
      random,
    ).slice(0, 6);
    const applying = [...returning, ...Array.from({ length: returning.length > 0 ? 6 : 18 }, () => newPerson(grade))];
    const round = await seedRound({
      ...{ yearId, policy, name: `Round ${roundIds.length + 1}`, secret: seed },
      schools: planned
        .filter((room) => room.grade === grade)
        .map((room) => school(room.school_id, room.seats, { grade, quotas: rule === "quotas" ? room.quotas : null })),
      children: applying.map(({ name, type, facts }) =>
        child(name, ranking(), {
          ...{ grade, type, facts, birthDate: "2021-01-01", siblingSchools: random() < 0.2 ? [pick(SCHOOLS)] : [] },
          ...(name.endsWith("7") && { guardianEmail: null }),
        }),
      ),
    });
    yearId = round.yearId;
    roundIds.push(round.roundId);
  }

  /** Every move that the year allows as it stands, each as `[name, run]`. */
  function movesIn(year) {
    const nameOf = (row) => year.applications.find(({ id }) => id === row.application_id).student_id;
    const by = (row, what) => deeds.push([nameOf(row), what]) && forChild(row.application_id);
    const roundsIn = (...states) => year.rounds.filter(({ state }) => states.includes(state));
    const gradeOf = (round) => grades[roundIds.indexOf(round.id)];
    const roomAt = (id, grade) => rooms.find((room) => room.school_id === id && room.grade === grade);
    const [published, unfrozen] = [pick(roundsIn("published")), pick(roundsIn("open", "closed"))];
    const seatIn = (status) => pick(year.seats.filter((seat) => seat.status === status));
    const [held, offer, other] = [seatIn("held"), seatIn("offered"), seatIn("offered")];
    const live = year.applications.filter((each) => !each.withdrawn_at);
    const [applicant, at, list] = [pick(live), pick(SCHOOLS), ranking()];
    const her = { application_id: applicant.id };
    const alike = (a, b) => a !== b && a.type === b.type && a.grade === b.grade;
    const double = pick(live.filter((each) => alike(personOf(each.student_id), personOf(applicant.student_id))));
    const drawn = pick(roundsIn("matched", "published"));
    const wronged = pick(live.filter((each) => each.round_id === drawn?.id && !each.late));
    const lost = pick(live.filter((each) => each.late));
    const undecided = pick(year.applications.filter((each) => each.round_id === unfrozen?.id));
    const comeLate = ({ name, grade, facts }, type) => enterLate(published.id, name, list, { grade, facts, type });
    async function repairWith(roundId, correction) {
      if (correction.studentId) deeds.push([correction.studentId, "repair"]);
      const outcome = await repair(roundId, correction).catch((error) => error);
      const [last] = await listRepairs(ADMIN, roundId);
      if (last && last.status !== "applied") await discardRepair(ADMIN, last.id);
      if (outcome.status !== "applied") throw outcome instanceof Error ? outcome : new InputError("Not repaired.");
    }

    const moves = {
      accept: offer && (() => acceptSeat(by(offer, "accept"), Number(offer.id))),
      acceptAnother: other && (() => acceptSeat(by(other, "accept"), Number(other.id))),
      declineOffer: other && (() => declineSeat(by(other, "decline"), Number(other.id), "offered")),
      declineSeat: held && (() => declineSeat(by(held, "decline"), Number(held.id), "held")),
      release: held && (() => releaseSeat(ADMIN, by(held, "release").applicationId, Number(held.id), { reason })),
      leave: published && (() => leaveYear(by(her, "leave"))),
      lapse:
        offer?.lapses_at &&
        (() =>
          db()
            .update(seats)
            .set({ lapsesAt: sql`now()` })
            .where(eq(seats.id, Number(offer.id)))
            .then(markNoticesSent)
            .then(lapseOffers)),
      arrive:
        published &&
        (() => {
          const person = newPerson(gradeOf(published), pick(["x", "y", null]));
          return comeLate(person, person.type ?? "");
        }),
      // She leaves her type unanswered this time.
      comeBack: published && (() => comeLate(pick(known(gradeOf(published))), "")),
      addSeats:
        published &&
        (async () => {
          const room = roomAt(at, gradeOf(published));
          await addSeats(ADMIN, published.id, room.grade, at, { seats: "2", type: room.quotas[0]?.[0] ?? "", reason });
          room.seats += 2;
          if (room.quotas[0]) room.quotas[0][1] += 2;
        }),
      decide: published && (() => placeChild(ADMIN, applicant.id, { schoolId: at, reason })),
      withdrawOrReturn: undecided && (() => setWithdrawn(forChild(undecided.id), !undecided.withdrawn_at, { reason })),
      amend:
        unfrozen &&
        pick([
          () => {
            const values = policyValues({ ...unfrozen.policy, walkMiles: 2 });
            return amendPolicy(ADMIN, unfrozen.id, { ...values, reason }, true);
          },
          // The first round to have a grade fixes its seats, so only a later one closes a school.
          ...(roundIds.indexOf(unfrozen.id) > grades.indexOf(gradeOf(unfrozen))
            ? [() => closeSchool(ADMIN, unfrozen.id, { schoolId: "D", grade: "", reason }, true)]
            : []),
        ]),
      merge:
        double &&
        (async () => {
          await mergeChildren(ADMIN, [applicant.id, double.id], { keep: applicant.id, reason }, true);
          const [kept, absorbed] = [applicant, double].map((each) => personOf(each.student_id));
          [absorbed.sameAs, kept.merged] = [kept.name, true];
          deeds.push([kept.name, "merge"]);
        }),
      repair:
        wronged &&
        pick([
          () => repairWith(drawn.id, { kind: "ranking", studentId: wronged.student_id, ranking: list }),
          () =>
            repairWith(drawn.id, {
              kind: "priority",
              studentId: wronged.student_id,
              schoolId: at,
              criterion: "sibling",
              met: true,
            }),
          () => repairWith(drawn.id, { kind: "lost", studentId: (lost ?? wronged).student_id }),
        ]),
    };
    return Object.entries(moves).filter(([, run]) => run);
  }

  /** The office's next step in the year's rounds, or null once all are published. */
  function nextStep(year) {
    const underWay = year.rounds.filter(({ state }) => state !== "published").sort((a, b) => a.id - b.id);
    if (underWay.length === 0) return null;
    const { id, state } = pick(
      underWay.filter((round, index) => index === 0 || grades[roundIds.indexOf(round.id)] === "1"),
    );
    return [NEXT[state], () => advance(id, NEXT[state])];
  }

  return {
    played,
    facts: {
      ...{ rooms, personOf },
      did: (person, what) => deeds.some(([name, deed]) => deed === what && personOf(name) === person),
    },
    isPublished: (year) => roundIds.length === grades.length && nextStep(year) === null,
    /** Plays several moves at once. Returns the errors that are faults, where a move that loses a race is refused in words. */
    async step(year, atOnce) {
      deeds = [];
      const next = nextStep(year);
      const alone = roundIds.length < grades.length && (!next || random() < 0.1);
      const moves = alone
        ? [["round", addRound]]
        : [...shuffled(movesIn(year), random).slice(0, atOnce), ...(next && random() < 0.7 ? [next] : [])];
      const outcomes = await Promise.allSettled(moves.map(async ([name, run]) => run().then(() => played.push(name))));
      return outcomes.flatMap(({ reason: error }) =>
        error && !["Refusal", "InputError"].includes(error.name) ? [error] : [],
      );
    },
    close: () => closeYearOf(roundIds[0]),
    roundIds,
  };
}
