import { eq } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { applications, auditEntries, guardians, staffMembers } from "@/db/schema";
import { north, square } from "@/test/support/district";
import { importText } from "@/test/support/imports";
import { ADMIN, advance, child, guardian, school, seedRound } from "@/test/support/rounds";
import { useDatabase } from "@/test/support/use-database";
import { grantRole, listStaff, removeRole } from "../access/staff-roles";
import { selectApplications } from "../applications/application";
import { addGuardian, issueLetter, removeGuardian } from "../applications/child-access";
import { redeemLetterCode } from "../applications/guardians";
import { placeHome } from "../applications/home";
import { overridePriority } from "../applications/overrides";
import { applicationValues, correctApplication, enterPaperApplication } from "../applications/paper-applications";
import { saveRanking, submitRanking } from "../applications/ranking";
import { answerReview } from "../applications/reviews";
import { settleClaim } from "../applications/siblings";
import { asStaff } from "../applications/with-child";
import { setWithdrawn } from "../applications/withdraw";
import { saveDistrict } from "../district/save-district";
import { confirmImport, discardImport, importOverview, remapImport, uploadFile } from "../imports/uploads";
import { NotFound } from "../platform/errors";
import { getRound } from "../rounds/round";
import { loadSchools } from "../schools/load-schools";
import { addSchool, changeSeats, editSchool, removeGrade, removeSchool } from "../steps/edit-schools";
import { childHistory, viewChild } from "./child-file";
import { markDistinct } from "./duplicates";
import { queueCounts } from "./queue-counts";
import { waitingHomes } from "./queues";
import { checkReadiness } from "./readiness";
import { schoolTiers } from "./school-tiers";
import { searchApplicants } from "./search-applicants";

useDatabase();

const STAFF = { ...ADMIN, email: "clerk@example.org", role: "staff" };
const SCHOOLS = [school("A", 2, { location: north(0) }), school("B", 2), school("C", 2, { grade: "1" })];
const WHY = { reason: "Checked by phone" };
const WALK = { schoolId: "A", criterion: "walk_zone", decision: "grant", ...WHY };
const SEATS = { grade: "K", seats: "5", previousApplicants: "", quotas: "", ...WHY };
const seed = (more = {}) =>
  seedRound({ schools: SCHOOLS, children: [child("a", ["A"]), child("b", ["B", "A"])], ...more });
const stored = async (id) => (await selectApplications().where(eq(applications.id, id)))[0];

it("refuses each use case to the roles that lack its permission", async () => {
  const { roundId, ids } = await seed();
  const round = await getRound(roundId);
  const refusals = [
    [
      [null],
      [
        (who) => viewChild(who, roundId, ids.a),
        (who) => searchApplicants(who, roundId, { text: "", show: "", page: 1 }),
        (who) => checkReadiness(who, round),
        (who) => schoolTiers(who, round, SCHOOLS[0], { grade: "K", page: 1 }),
        (actor) => waitingHomes({ actor, roundId, page: 1 }),
      ],
    ],
    [
      [null, "staff"],
      [listStaff, (who) => importOverview(who, roundId)],
    ],
    [
      [null, "auditor"],
      [
        (who) => enterPaperApplication(who, roundId, {}),
        ...[
          correctApplication,
          overridePriority,
          addGuardian,
          removeGuardian,
          issueLetter,
          (who, id) => placeHome(asStaff(who, id), {}),
          markDistinct,
          (who, id) => setWithdrawn(asStaff(who, id), true, {}),
          settleClaim,
          answerReview,
        ].map((use) => (who) => use(who, ids.a, {}, {})),
      ],
    ],
    [
      [null, "auditor", "staff"],
      [saveDistrict, grantRole, removeRole, uploadFile, addSchool, editSchool, changeSeats, removeGrade, removeSchool]
        .map((use) => (who) => use(who, roundId, {}, {}))
        .concat([remapImport, confirmImport, discardImport].map((use) => (who) => use(who, ids.a, {}))),
    ],
  ];
  const logged = await db().$count(auditEntries);
  for (const [roles, uses] of refusals)
    for (const role of roles) for (const use of uses) await expect(use({ ...STAFF, role })).rejects.toThrow(NotFound);
  expect(await db().$count(auditEntries)).toBe(logged);
});

it("shows an override in a school's tiers before and after the freeze, and then changes nothing more", async () => {
  const { roundId, ids } = await seed();
  await expect(overridePriority(STAFF, ids.b, { ...WALK, schoolId: "C" })).rejects.toThrow("no grade K");
  await expect(overridePriority(STAFF, ids.b, { ...WALK, reason: " " })).rejects.toThrow("Give a reason");
  await overridePriority(STAFF, ids.b, WALK);
  for (const state of ["open", "frozen"]) {
    await advance(roundId, state);
    const tiers = await schoolTiers(STAFF, await getRound(roundId), SCHOOLS[0], { grade: "K", page: 1 });
    expect(tiers.children.map(({ child, priority }) => `${child.studentId} ${priority.tier}`)).toEqual(["b 3", "a 4"]);
  }
  const values = { ...applicationValues(await stored(ids.a)), ...WHY };
  for (const change of [
    () => overridePriority(STAFF, ids.a, WALK),
    () => correctApplication(STAFF, ids.a, values),
    () => enterPaperApplication(STAFF, roundId, { ...values, studentId: "", birthDate: "2020-01-01" }),
    () => placeHome(asStaff(STAFF, ids.a), north(0), null),
    () => setWithdrawn(asStaff(STAFF, ids.a), true, WHY),
    () => changeSeats(ADMIN, roundId, "A", SEATS),
  ])
    await expect(change()).rejects.toThrow("frozen");
  expect(await childHistory(await viewChild(STAFF, roundId, ids.b))).toMatchObject({
    changes: [{ action: "priority.overridden", actor: STAFF.email, ...WHY }],
    views: [{ action: "child.viewed", actor: STAFF.email }],
  });
});

it("refuses a correction that leaves a list invalid, or that would undo a family's newer list", async () => {
  const { ids } = await seed();
  const values = { ...applicationValues(await stored(ids.a)), ...WHY };
  await expect(correctApplication(STAFF, ids.a, { ...values, grade: "1" })).rejects.toThrow("A School has no grade 1");
  const parent = await guardian("a@example.org");
  await saveRanking(parent, ids.a, { ranking: ["B"], version: 0 });
  await submitRanking(parent, ids.a, 1, "en");
  await expect(correctApplication(STAFF, ids.a, values)).rejects.toThrow("Someone changed");
});

it("keeps what staff settled through a later import", async () => {
  const { roundId, ids } = await seed();
  await correctApplication(STAFF, ids.a, {
    ...applicationValues(await stored(ids.a)),
    choices: ["", "B"],
    type: "LOW",
    ...WHY,
  });
  await placeHome(asStaff(STAFF, ids.a), north(2), null);
  await removeGuardian(STAFF, ids.a, "a@example.org");
  await importText(
    roundId,
    "applications",
    "student_id,grade,choice_1,type,latitude,longitude,guardian_email\na,K,A,high,42,-71,a@example.org",
  );
  expect(await stored(ids.a)).toMatchObject({ submittedRanking: ["B"], type: "low", ...north(2) });
  expect(await db().$count(guardians, eq(guardians.childId, (await stored(ids.a)).childId))).toBe(0);
});

it("gives a letter a code that works once, and that a new letter ends", async () => {
  const { ids } = await seed();
  const [first, second] = [
    await issueLetter(STAFF, ids.a, { locale: "en" }),
    await issueLetter(STAFF, ids.a, { locale: "es" }),
  ];
  const parent = await guardian("new@example.org");
  await expect(redeemLetterCode(parent, first)).rejects.toThrow("letterCode");
  expect(await redeemLetterCode(parent, second)).toBe(ids.a);
  await expect(redeemLetterCode(parent, second)).rejects.toThrow("letterCode");
});

it("searches by words, accents aside, and takes wildcards literally", async () => {
  const { roundId } = await seed({
    children: [child("a", [], { firstName: "José", address: "4 Elm St" }), child("b", ["A"])],
  });
  const find = async (text, show = "") =>
    (await searchApplicants(STAFF, roundId, { text, show, page: 1 })).children.map(({ studentId }) => studentId);
  expect(await find("elm, JOSE")).toEqual(["a"]);
  expect(await find("B@example.org")).toEqual(["b"]);
  expect(await find("%")).toEqual([]);
  expect(await find("", "empty")).toEqual(["a"]);
});

it("queues namesakes until staff tell them apart, and again when a third arrives", async () => {
  const same = { firstName: "Sam", birthDate: "2020-01-01" };
  const { roundId, ids } = await seed({ children: [child("a", ["A"], same), child("b", ["A"], same)] });
  const waiting = async () => (await queueCounts(STAFF, roundId)).duplicates;
  expect(await waiting()).toBe(1);
  await markDistinct(STAFF, ids.a, WHY);
  expect(await waiting()).toBe(0);
  const values = applicationValues(await stored(ids.a));
  await expect(enterPaperApplication(STAFF, roundId, values)).rejects.toThrow("already has an application");
  await enterPaperApplication(STAFF, roundId, { ...values, studentId: "" });
  expect(await waiting()).toBe(1);
});

it("changes an open round's schools only with a reason, and never under a list", async () => {
  const { roundId } = await seed({ policy: { reserves: [{ group: "walk_zone", percent: 50, schools: ["B"] }] } });
  await expect(changeSeats(ADMIN, roundId, "A", { ...SEATS, reason: "" })).rejects.toThrow("give a reason");
  await expect(changeSeats(ADMIN, roundId, "B", { ...SEATS, quotas: "low=1" })).rejects.toThrow("one or the other");
  await expect(removeGrade(ADMIN, roundId, { schoolId: "A", grade: "K" }, WHY)).rejects.toThrow("must stay");
  await expect(removeSchool(ADMIN, roundId, "A", WHY)).rejects.toThrow("must stay");
  await removeSchool(ADMIN, roundId, "C", WHY);
  await changeSeats(ADMIN, roundId, "A", { ...SEATS, quotas: "Low=3" });
  expect(await loadSchools(db(), roundId)).toMatchObject([
    { grades: [{ seats: 5, quotas: [["low", 3]] }] },
    { id: "B" },
  ]);
});

it.each([
  ["da", ["Reserved", "Typed"]],
  ["ttc", ["Reserved", "Traded", "Typed"]],
])("finds odd seats and uncovered guarantees under %s", async (mechanism, uncovered) => {
  const lastYear = await seedRound({ schools: [school("Slipped", 20), school("Plain", 3)], state: "draft" });
  const { roundId } = await seedRound({
    copiedFromId: lastYear.roundId,
    schools: [
      school("Slipped", 200),
      school("Plain", 2),
      school("Reserved", 2),
      school("Typed", 2, { quotas: [["low", 1]] }),
      school("Traded", 2, { quotas: [["high", 1]] }),
    ],
    children: ["Plain", "Reserved", "Typed", "Traded"].flatMap((id) =>
      [1, 2].map((n) => child(id + n, ["Slipped"], { currentSchool: id, type: "low" })),
    ),
    policy: {
      mechanism,
      guarantees: { currentSchool: true, attendanceArea: false },
      reserves: [{ group: "walk_zone", percent: 50, schools: ["Reserved"] }],
    },
  });
  const check = await checkReadiness(STAFF, await getRound(roundId));
  expect(check.guarantees.map(({ schoolId }) => schoolId)).toEqual(uncovered);
  expect(check.farFromLastYear).toMatchObject([{ schoolId: "Slipped", text: "Seats: 200. Last year: 20." }]);
  expect(check.farFromDemand).toMatchObject([{ schoolId: "Slipped", text: "Seats: 200. Children who list it: 8." }]);
});

it("counts guarantees from attendance areas, the roster and overrides", async () => {
  const { roundId, ids } = await seedRound({
    schools: [school("A", 1, { attendanceArea: square(-71.5, 41.5, 1) })],
    children: [child("home", [], { home: north(0) }), child("pupil", []), child("granted", []), child("none", [])],
    policy: { guarantees: { currentSchool: true, attendanceArea: true } },
  });
  await importText(roundId, "roster", "student_id,first_name,last_name,school_id,grade\npupil,P,Invented,A,PK");
  await overridePriority(STAFF, ids.granted, { ...WALK, criterion: "guaranteed" });
  const { guarantees } = await checkReadiness(STAFF, await getRound(roundId));
  expect(guarantees).toEqual([{ schoolId: "A", grade: "K", text: "Guarantees: 3. Seats: 1." }]);
});

it("keeps one admin when two step down at once", async () => {
  for (const email of ["x@example.org", "y@example.org"]) await grantRole(ADMIN, email, "admin");
  await Promise.allSettled([removeRole(ADMIN, "x@example.org"), grantRole(ADMIN, "y@example.org", "staff")]);
  expect(await db().$count(staffMembers, eq(staffMembers.role, "admin"))).toBe(1);
});
