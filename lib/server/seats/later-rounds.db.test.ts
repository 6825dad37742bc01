import { readFileSync } from "node:fs";
import { eq } from "drizzle-orm";
import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { letters, notices } from "@/db/schema";
import { normalizeGrade } from "@/lib/domain/schools/grades";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { districtFile, hasDistrictData } from "@/test/support/district-data";
import { importText } from "@/test/support/imports";
import { ADMIN, advance, child, closeYearOf, school, seedRound } from "@/test/support/rounds";
import { acceptOffer, applyLate, bundleOf, decline, enterLate, forChild, offerRules } from "@/test/support/seats";
import { useDatabase } from "@/test/support/use-database";
import { findChild } from "../applications/application";
import { cancelRound } from "../steps/cancel-round";
import { changeSeats } from "../steps/edit-schools";
import { getYear } from "../years/year";
import { declineSeat, leaveYear } from "./answer-seat";
import { seatsOfChild } from "./child-seats";
import { exportYear } from "./export-year";
import { addSeats, releaseBatch, saveOfferRules } from "./manage-seats";

useDatabase();

const reason = "The office decided so.";
const schools = [school("A", 1), school("B", 2), school("C", 2)];
const sibling = { siblingSchools: ["A"] };

/** Ana holds A. Ben holds B and waits for A. */
const firstRound = (more) =>
  seedRound({
    schools,
    children: [child("Ana", ["A"], sibling), child("Ben", ["A", "B"])],
    state: "published",
    ...more,
  });

async function yearSeats(yearId) {
  const [, ...rows] = await exportYear(ADMIN, await getYear(yearId), "seats");
  return rows.map(([student, , at, status]) => `${student} ${status} ${at}`).sort();
}

describe("a later round", () => {
  it("gives out only the free seats, and offers its placement to a child who has one", async () => {
    const { yearId, ids } = await firstRound();
    const children = [child("Ana", ["C"]), child("Cal", ["A", "B"])];
    const second = await seedRound({ schools, children, yearId, name: "Second", state: "published" });
    expect(await yearSeats(yearId)).toEqual(["Ana held A", "Ana offered C", "Ben held B", "Cal held B"]);
    await acceptOffer(second.ids.Ana);
    expect(await yearSeats(yearId)).toEqual(["Ana held C", "Ben held B", "Ben offered A", "Cal held B"]);
    await acceptOffer(ids.Ben);
    expect(await yearSeats(yearId)).toEqual(["Ana held C", "Ben held A", "Cal held B"]);
  });

  it("keeps its seats from late applicants and from other rounds until it publishes or is cancelled", async () => {
    const { roundId, yearId } = await firstRound();
    const second = await seedRound({
      schools,
      children: [child("Cal", ["C"])],
      yearId,
      name: "Second",
      state: "frozen",
    });
    await enterLate(roundId, "Lia", ["C"]);
    expect(await yearSeats(yearId)).toEqual(["Ana held A", "Ben held B"]);
    const third = await seedRound({ schools, children: [child("Dev", ["C"])], yearId, state: "closed" });
    await expect(advance(third.roundId, "frozen")).rejects.toThrow(/“Second” is giving out grade K/);
    for (const each of [second, third]) await cancelRound(ADMIN, each.roundId, { reason }, true);
    expect(await yearSeats(yearId)).toContain("Lia offered C");
  });

  it("cannot change the year's seats or quotas", async () => {
    const { yearId } = await firstRound();
    const { roundId } = await seedRound({ schools, yearId });
    const change = (seats, quotas) =>
      changeSeats(ADMIN, roundId, "B", { grade: "K", seats, quotas, previousApplicants: "", reason });
    await expect(change("3", "")).rejects.toThrow(/has 2 seats here/);
    await expect(change("2", "x=1")).rejects.toThrow(/quotas hold here/);
  });

  it("leaves alone a seat that is owed to a waiting child", async () => {
    const { roundId, yearId, ids } = await firstRound();
    await saveOfferRules(ADMIN, roundId, offerRules({ pace: "batches" }));
    await decline(ids.Ana);
    await seedRound({ schools, children: [child("Cal", ["A"])], yearId, state: "published" });
    await releaseBatch(ADMIN, roundId);
    expect(await yearSeats(yearId)).toEqual(["Ben held B", "Ben offered A"]);
  });

  it("has a bundle that shows where its seats came from, and that fails if they are misstated", async () => {
    const { yearId } = await firstRound();
    const second = await seedRound({ schools, children: [child("Cal", ["A", "B"])], yearId, state: "published" });
    const bundle = await bundleOf(second.roundId);
    expect(checkBundle(bundle)).toEqual([]);
    expect(bundle.year.freeSeats.map(({ schoolId, seats, held }) => [schoolId, seats, held])).toEqual([
      ["A", 1, 1],
      ["B", 2, 1],
      ["C", 2, 0],
    ]);
    const tampered = (change) => {
      const copy = structuredClone(bundle);
      change(copy.year);
      return JSON.stringify(checkBundle(copy));
    };
    expect(tampered((year) => (year.freeSeats[0].held = 0))).toMatch(/not those that the year had free/);
    expect(tampered((year) => (year.changes = year.changes.filter(({ studentId }) => studentId !== "Ben")))).toMatch(
      /did not stand/,
    );
    expect(tampered((year) => (year.changes = year.changes.filter(({ studentId }) => studentId !== "Cal")))).toMatch(
      /does not show it/,
    );
  });

  it.skipIf(!hasDistrictData)(
    "overfills no New Haven school and seats no child twice",
    { timeout: 300_000 },
    async () => {
      const read = (name) => readFileSync(districtFile("new-haven-2024", name), "utf8");
      const [header, ...rows] = read("applications.csv").trim().split(/\r?\n/);
      const numbered = (wanted) => rows.filter((row) => wanted(Number(row.slice(1, 5))));
      let yearId = null;
      for (const applying of [numbered((n) => n % 2 === 0), numbered((n) => n % 2 === 1 || n % 10 === 0)]) {
        const round = await seedRound({ schools: [], state: "draft", yearId });
        await importText(round.roundId, "schools", read("schools.csv"));
        // Those who come back ask for their schools the other way round, or they would only ever get what they have.
        const again = (row) =>
          yearId && /^N\d{3}0/.test(row)
            ? row.replace(/^([^,]*,[^,]*),(\d+)/, (_, who, rank) => `${who},${20 - rank}`)
            : row;
        await importText(round.roundId, "applications", [header, ...applying.map(again)].join("\n"));
        await advance(round.roundId, "published");
        expect(checkBundle(await bundleOf(round.roundId))).toEqual([]);
        yearId = round.yearId;
      }
      const [, ...taken] = await exportYear(ADMIN, await getYear(yearId), "seats");
      const holders = taken.filter((row) => row[3] === "held").map(([student]) => student);
      expect(new Set(holders).size).toBe(holders.length);
      const over = read("schools.csv")
        .trim()
        .split(/\r?\n/)
        .slice(1)
        .filter((line) => {
          const cells = line.split(",");
          const [id, grade, seats] = [cells[0], normalizeGrade(cells.at(-2)), Number(cells.at(-1))];
          return taken.filter((row) => row[2] === id && row[1] === grade).length > seats;
        });
      expect(over).toEqual([]);
      expect(holders.length).toBeGreaterThan(2000);
      expect(taken.length - holders.length, "offers to children who hold a seat").toBeGreaterThan(10);
    },
  );
});

describe("a late applicant", () => {
  const capped = [
    school("A", 3, {
      quotas: [
        ["x", 1],
        ["y", 2],
      ],
    }),
  ];
  const typed = [child("Ana", ["A"], { type: "x", ...sibling }), child("Ben", ["A"], { type: "x" })];

  it("waits at a school with quotas until her type is known, and is then held to it", async () => {
    const { roundId, yearId } = await seedRound({ schools: capped, children: typed, state: "published" });
    await enterLate(roundId, "Lia", ["A"]);
    await enterLate(roundId, "Max", ["A"], { type: "x" });
    await enterLate(roundId, "Noa", ["A"], { type: "y" });
    expect(await yearSeats(yearId)).toEqual(["Ana held A", "Noa offered A"]);
    await saveOfferRules(ADMIN, roundId, offerRules({ untypedFits: true }));
    expect(await yearSeats(yearId)).toContain("Lia offered A");
  });

  it("is the same child with the same type when she comes back", async () => {
    const { roundId, yearId, ids } = await seedRound({ schools: capped, children: typed, state: "published" });
    await saveOfferRules(ADMIN, roundId, offerRules({ untypedFits: true }));
    await leaveYear(forChild(ids.Ben));
    expect(await findChild(await enterLate(roundId, "Ben", ["A"]))).toMatchObject({
      type: "x",
      childId: (await findChild(ids.Ben)).childId,
    });
    expect(await yearSeats(yearId)).toEqual(["Ana held A"]);
  });

  it.each([
    ["arrival", "Lia"],
    ["tier", "Max"],
  ])("stands by %s", async (lateOrder, first) => {
    const { roundId, yearId, ids } = await firstRound({ children: [child("Ana", ["A"])] });
    await saveOfferRules(ADMIN, roundId, offerRules({ lateOrder }));
    await enterLate(roundId, "Lia", ["A"]);
    await enterLate(roundId, "Max", ["A"], sibling);
    await decline(ids.Ana);
    expect(await yearSeats(yearId)).toEqual([`${first} offered A`]);
  });

  it("keeps her place at a school whose offer gave way to a better one", async () => {
    const { roundId, yearId, ids } = await firstRound({
      schools: [school("A", 1), school("B", 1)],
      children: [child("Ana", ["A"])],
    });
    const lia = await enterLate(roundId, "Lia", ["A", "B"]);
    await enterLate(roundId, "Max", ["B"]);
    await enterLate(roundId, "Noa", ["B"]);
    await decline(ids.Ana);
    expect(await yearSeats(yearId)).toEqual(["Lia offered A", "Max offered B"]);
    expect(
      (await db().$count(notices, eq(notices.kind, "offerReplaced"))) +
        (await db().$count(letters, eq(letters.kind, "offerReplaced"))),
    ).toBe(1);
    await declineSeat(forChild(lia), (await seatsOfChild(lia)).offers[0].id, "offered");
    await addSeats(ADMIN, roundId, "K", "B", { seats: "1", type: "", reason });
    expect(await yearSeats(yearId)).toEqual(["Lia offered B", "Max offered B"]);
  });

  it("is entered in the round that has the schools on her paper list", async () => {
    const { roundId, yearId } = await firstRound();
    const small = await seedRound({
      schools: [school("M", 2)],
      children: [child("Cal", ["M"])],
      yearId,
      state: "published",
    });
    expect(await findChild(await enterLate(roundId, "Lia", ["M"]))).toMatchObject({ roundId: small.roundId });
  });

  it("has one offer at a time, the best on her list", async () => {
    const { roundId, yearId, ids } = await firstRound({ children: [child("Ana", ["A"])] });
    await applyLate(roundId, "Lia", ["A", "C", "B"]);
    const offers = async () => (await yearSeats(yearId)).flatMap((line) => line.split(" offered ")[1] ?? []);
    expect(await offers()).toEqual(["C"]);
    await decline(ids.Ana);
    expect(await offers()).toEqual(["A"]);
  });
});

describe("PostgreSQL itself", () => {
  const copy = (from, to, source) =>
    `insert into seats (year_id, child_id, round_id, application_id, grade, school_id, status, source)
     select year_id, child_id, round_id, application_id, grade, '${to}', ${source} from seats where school_id = '${from}'`;
  const faultOf = (query) =>
    db()
      .execute(query)
      .then(
        () => "",
        (error) => error.cause.message,
      );

  it.each([
    ["a second seat", copy("A", "C", "'held', 'waiting_list'"), /one_seat_per_child/],
    ["an offer at a full school", copy("B", "A", "'offered', 'waiting_list'"), /no room/],
    ["a decision without a reason", copy("B", "A", "'offered', 'admin'"), /decisions_have_reasons/],
    ["a held seat that lapses", "update seats set status = 'lapsed'", /cannot go from held to lapsed/],
    ["a seat that moves", "update seats set school_id = 'C'", /cannot be moved/],
    ["a seat that vanishes", "delete from seats", /permanent/],
  ])("refuses %s", async (_, query, message) => {
    await firstRound();
    expect(await faultOf(query)).toMatch(message);
  });

  it("keeps a closed year as it is", async () => {
    await closeYearOf((await firstRound()).roundId);
    for (const query of ["update seats set status = 'declined'", copy("A", "C", "'offered', 'waiting_list'")])
      expect(await faultOf(query)).toMatch(/read only/);
  });
});
