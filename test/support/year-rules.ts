import { db } from "@/db/client";

// The five rules that always hold in a school year. This reads the tables as plain rows and imports none of the portal's
// rules: what a school has, who is who and what each family did come from the test's own record, `facts`.

const TABLES = [
  "seats",
  "waits",
  "shares",
  "applications",
  "rounds",
  "publications",
  "notices",
  "letters",
  "guardians",
];

export async function readYear() {
  const rows = await Promise.all(TABLES.map((name) => db().execute(`select * from ${name}`)));
  return Object.fromEntries(TABLES.map((name, index) => [name, [...rows[index]]]));
}

const isLive = ({ status }) => status === "held" || status === "offered";
const isDecision = ({ source }) => source === "admin" || source === "repair";
const samePlace = (a, b) => a.grade === b.grade && a.school_id === b.school_id;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

function oneSeatEach({ after, personOf }) {
  const holders = after.seats.filter(({ status }) => status === "held").map(personOf);
  return holders.filter((each, index) => holders.indexOf(each) < index).map(({ name }) => `${name} holds two seats`);
}

function withinSeats({ after, added, personOf, rooms }) {
  return rooms.flatMap((room) => {
    const live = after.seats.filter((seat) => isLive(seat) && samePlace(seat, room));
    const given = live.filter((seat) => !isDecision(seat));
    const aside = after.shares.filter((share) => share.set_aside && samePlace(share, room));
    const asideSeats = sum(aside.map(({ seats }) => seats));
    const fresh = added.filter((seat) => samePlace(seat, room));
    const listFilled = fresh.some((seat) => seat.source === "waiting_list" && isLive(seat)) && !fresh.some(isDecision);
    const name = `${room.school_id} ${room.grade}`;
    return [
      given.length + asideSeats > room.seats && `${name} is over its ${room.seats} seats`,
      listFilled && live.length + asideSeats > room.seats && `${name} made an offer while a decision had it full`,
      live.some((seat) => isDecision(seat) && !seat.reason) && `${name} has a decision without a reason`,
      ...room.quotas.map(([type, cap]) => {
        const kept = sum(aside.map(({ seats, quotas }) => Math.min(seats, new Map(quotas).get(type) ?? seats)));
        return (
          given.filter((seat) => personOf(seat).type === type).length + kept > cap && `${name} is over for ${type}`
        );
      }),
    ];
  });
}

function seatsAreKept({ before, after, personOf, did, wasTold }) {
  return before.seats
    .filter(({ status }) => status === "held")
    .map((seat) => {
      const [person, { status }] = [personOf(seat), after.seats.find(({ id }) => id === seat.id)];
      const isRight = {
        held: true,
        exchanged: did(person, "accept"),
        declined: did(person, "decline"),
        withdrawn: did(person, "leave"),
        released: (did(person, "release") || did(person, "merge")) && wasTold(person, "seatEnded", "merged"),
      }[status];
      return !isRight && `${person.name} lost her seat as ${status}`;
    });
}

function nobodyJumps({ before, after, added, personOf, did, rooms }) {
  const applicationIn = (state, row) => state.applications.find(({ id }) => id === row.application_id);
  const lineOf = (state, row) => {
    const { late, lost, round_id: roundId } = applicationIn(state, row) ?? { late: true };
    // A lost application keeps its late place at a school that the lottery does not owe it.
    return late || (lost && row.joined_at)
      ? Infinity
      : after.publications.find((each) => each.round_id === roundId).run_id;
  };
  const same = (a, b) => samePlace(a, b) && a.application_id === b.application_id;
  const stillWaiting = before.waits.filter((wait) =>
    after.waits.some((each) => same(each, wait) && each.tier === wait.tier && each.position === wait.position),
  );
  const offers = added.filter(({ source }) => source === "waiting_list");
  return [
    ...[...after.seats.filter(isLive), ...after.waits].map(
      (row) => row.type !== personOf(row).type && `${personOf(row).name} has lost her type`,
    ),
    ...offers.flatMap((offer) => {
      const [person, { quotas }] = [personOf(offer), rooms.find((room) => samePlace(room, offer))];
      const line = Math.min(lineOf(before, offer), lineOf(after, offer));
      const own = before.waits.find((wait) => same(wait, offer));
      const stoodStill = own?.joined_at === null && !did(person, "repair") && !did(person, "merge");
      const isAhead = (wait) =>
        lineOf(before, wait) < line ||
        (stoodStill && wait.line === own.line && (wait.tier - own.tier || wait.position - own.position) < 0);
      const fitsAsWell = (wait) =>
        (quotas.length === 0 || personOf(wait).type === person.type) &&
        (offer.reserve === null || wait.groups.includes(offer.reserve));
      const passed = stillWaiting.find((wait) => samePlace(wait, offer) && isAhead(wait) && fitsAsWell(wait));
      const lottery = [before, after].every((state) =>
        state.shares.some((share) => share.set_aside && samePlace(share, offer)),
      );
      return [
        passed && `${person.name} went ahead of ${personOf(passed).name} at ${offer.school_id}`,
        line === Infinity && quotas.length > 0 && !person.type && `${person.name} came in with no type`,
        line === Infinity && lottery && !own && `${person.name} came late, and ahead of a lottery`,
      ];
    }),
  ];
}

function familiesAreTold({ before, after, added, personOf, did, wasTold }) {
  const hasEmail = (row) => after.guardians.some(({ child_id: childId }) => childId === row.child_id);
  const answered = (person) => ["accept", "decline", "leave"].some((what) => did(person, what));
  const hasNews = (person, ...kinds) => wasTold(person, "merged", "yearClosed", ...kinds) || answered(person);
  return [
    // Without email, staff print a result's or an offer's letter, and no clock runs until they have.
    ...added.map((seat) => {
      const isTold = hasEmail(seat) ? hasNews(personOf(seat), "offer", "results") : seat.lapses_at === null;
      return !isTold && `${personOf(seat).name} was not told of ${seat.school_id}`;
    }),
    ...before.seats
      .filter(({ status }) => status === "offered")
      .map((seat) => {
        const { status } = after.seats.find(({ id }) => id === seat.id);

        const isTold =
          status === "offered" ||
          hasNews(personOf(seat), "offerLapsed", "offerReplaced", "seatEnded") ||
          (status === "replaced" && added.some((each) => samePlace(each, seat) && personOf(each) === personOf(seat)));
        return !isTold && `${personOf(seat).name}'s offer ended untold as ${status}`;
      }),
    ...before.waits.map((wait) => {
      const person = personOf(wait);
      const stays = [...after.waits, ...added].some((each) => samePlace(each, wait) && personOf(each) === person);
      return !stays && !hasNews(person) && !did(person, "repair") && `${person.name} fell off ${wait.school_id}'s list`;
    }),
    ...before.applications.map(({ id, submitted_ranking: list, withdrawn_at: withdrawn }) => {
      const now = after.applications.find((each) => each.id === id);
      const person = personOf({ application_id: id });
      const changed = !withdrawn && !now.withdrawn_at && list && String(list) !== String(now.submitted_ranking);
      return changed && !wasTold(person, "amended") && !did(person, "repair") && `${person.name}'s list changed untold`;
    }),
  ];
}

/** What is wrong with the step from `before` to `after`, each under the number of its rule. */
export function brokenRules(before, after, facts) {
  const isNew = (table) => (row) => !before[table].some(({ id }) => id === row.id);
  const studentIds = new Map(after.applications.map(({ id, student_id: studentId }) => [id, studentId]));
  const personOf = (row) => facts.personOf(studentIds.get(row.application_id));
  const told = ["notices", "letters"].flatMap((table) => after[table].filter(isNew(table)));
  const wasTold = (person, ...kinds) => told.some((each) => personOf(each) === person && kinds.includes(each.kind));
  const step = { ...facts, before, after, personOf, wasTold, added: after.seats.filter(isNew("seats")) };
  return [oneSeatEach, withinSeats, seatsAreKept, nobodyJumps, familiesAreTold].flatMap((rule, index) =>
    rule(step).flatMap((problem) => (problem ? `${index + 1}: ${problem}` : [])),
  );
}
