import { expect, test } from "vitest";
import { db } from "@/db/client";
import { waits } from "@/db/schema";
import { LATE_LINE, nextVacancy } from "@/lib/domain/seats/seats";
import { child, school, seedRound } from "@/test/support/rounds";
import { useDatabase } from "@/test/support/use-database";
import { owedIn } from "./owed-seats";

useDatabase();

const SCHOOLS = ["A", "B", "C", "D"];
const GROUPS = ["walk_zone", "sibling"];
const TYPES = ["x", "y", "z"];

/** Whole numbers below a bound, the same on every run. */
function seeded(state) {
  return (bound) => (state = (state * 48271) % 2147483647) % bound;
}

/** The rule in its plain form: each free seat in turn goes to the first who fits, the reserve's group first. */
function oneAtATime(room, line) {
  const owed = [];
  for (let vacancy; (vacancy = nextVacancy(room, [...room.occupants, ...owed], room.fillOrder));) {
    const { reserve, fullTypes } = vacancy;
    const fitting = line.filter(
      ({ childId, type }) => !fullTypes.includes(type) && !owed.some((each) => each.childId === childId),
    );
    const next = fitting.find(({ groups }) => groups.includes(reserve)) ?? fitting[0];
    if (!next) break;
    owed.push({ ...next, reserve });
  }
  return owed;
}

test("seats offered together go to the children who would get them one at a time", async () => {
  const { yearId } = await seedRound({
    state: "published",
    schools: SCHOOLS.map((id) => school(id, 0)),
    children: Array.from({ length: 16 }, (_, id) => child(`c${id}`, SCHOOLS)),
  });
  const stored = await db().select().from(waits).orderBy(waits.schoolId, waits.position);
  const below = seeded(20270104);
  const pick = (items) => items[below(items.length)];
  const some = (items) => items.filter(() => below(2) === 0);

  let offers = 0;
  for (let trial = 0; trial < 100; trial++) {
    const waiting = stored
      .filter(() => below(4) > 0)
      .map((wait, place) => ({
        ...wait,
        line: pick([wait.line, wait.line, wait.line + 1, LATE_LINE]),
        tier: 1 + below(3),
        position: below(50) * 100 + place,
        type: pick([...TYPES, null]),
        groups: some(GROUPS),
      }))
      .sort((a, b) => a.line - b.line || a.tier - b.tier || a.position - b.position);
    await db().delete(waits);
    await db().insert(waits).values(waiting);
    const rooms = SCHOOLS.map((schoolId) => ({
      grade: "K",
      schoolId,
      seats: below(18),
      // Seats that a round has set aside can leave a cap below zero.
      quotas: some(TYPES).map((type) => [type, below(7) - 1]),
      reserves: some(GROUPS).map((group) => ({ group, seats: below(6) })),
      fillOrder: pick(["open_first", "reserved_first"]),
      occupants: Array.from({ length: below(5) }, () => ({
        type: pick([...TYPES, null]),
        reserve: pick([...GROUPS, null]),
      })),
    }));
    const lineAt = (room) => waiting.filter(({ schoolId }) => schoolId === room.schoolId);
    const expected = rooms.map((room) => oneAtATime(room, lineAt(room)));
    expect(await owedIn(db(), yearId, rooms), `trial ${trial}`).toEqual(expected);
    offers += expected.flat().length;
  }
  expect(offers).toBeGreaterThan(1300);
});
