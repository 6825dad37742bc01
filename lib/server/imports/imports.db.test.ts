import { expect, it } from "vitest";
import { db } from "@/db/client";
import { applications, auditEntries, guardians, imports, siblingClaims } from "@/db/schema";
import { writeXlsx } from "@/lib/files/formats/write-table";
import { square } from "@/test/support/district";
import { apply, countsOf, importText, preview } from "@/test/support/imports";
import { ADMIN, advance, child, guardian, school, seedRound } from "@/test/support/rounds";
import { useDatabase } from "@/test/support/use-database";
import { selectApplications } from "../applications/application";
import { saveAddress } from "../applications/home";
import { saveRanking, submitRanking } from "../applications/ranking";
import { claimSibling } from "../applications/siblings";
import { loadSchools } from "../schools/load-schools";
import { applyImport } from "./run-import";
import { confirmImport, getImport } from "./uploads";

useDatabase();

const SCHOOLS = [school("A", 2), school("B", 2), school("C", 2, { grade: "1" })];
const stored = () => selectApplications().orderBy(applications.sequence);

it("keeps the file's order, deletes the upload, and changes nothing the second time", async () => {
  const { roundId } = await seedRound({ schools: SCHOOLS });
  const text =
    "student_id,grade,choice_1,choice_2,guardian_email,address\nz,K,A,B,z@example.org,1 Elm St\n007,1,C,,,\nm,K,,,,";
  expect(countsOf(await importText(roundId, "applications", text))).toEqual({ "New applications": 3 });
  const first = await stored();
  expect(first.map(({ studentId }) => studentId)).toEqual(["z", "007", "m"]);
  expect(await db().select().from(imports)).toMatchObject([
    { status: "applied", bytes: null, head: null, problems: [] },
  ]);

  expect(countsOf(await importText(roundId, "applications", text))).toEqual({ "Applications that are the same": 3 });
  expect(await stored()).toEqual(first);
});

it("takes nothing from a file with one bad row", async () => {
  const { roundId } = await seedRound({ schools: SCHOOLS });
  const upload = await preview(roundId, "applications", "student_id,grade,choice_1\n1,K,A\n2,K,C");
  expect(upload).toMatchObject({ status: "refused", problems: [{ row: 3, column: "choice_1" }] });
  await expect(apply(upload)).rejects.toThrow("no preview");
  expect(await stored()).toEqual([]);
});

it("replaces imported lists, but not a list, grade or home that a family gave", async () => {
  const { roundId, ids } = await seedRound({
    schools: SCHOOLS,
    children: ["saved", "sent", "quiet"].map((id) => child(id, ["A"])),
  });
  await saveRanking(await guardian("saved@example.org"), ids.saved, { ranking: ["B"], version: 0 });
  const sender = await guardian("sent@example.org");
  await submitRanking(sender, ids.sent, 0, "en");
  await saveAddress(sender, ids.sent, { address: "9 Oak St" });

  const rows = ["saved", "sent", "quiet"].map((id) => `${id},1,C,1 Elm St`);
  const upload = await preview(roundId, "applications", ["student_id,grade,choice_1,address", ...rows].join("\n"));
  expect(upload.problems.map(({ row }) => row)).toEqual([2, 3]);
  await apply(upload);
  expect(await stored()).toMatchObject([
    { grade: "K", ranking: ["B"], submittedRanking: ["A"], address: "1 Elm St" },
    { grade: "K", submittedRanking: ["A"], submittedVia: "family", address: "9 Oak St" },
    { grade: "1", ranking: ["C"], submittedRanking: ["C"], rankingVersion: 1, firstName: "quiet" },
  ]);
});

it("previews again, and imports nothing, when a family has saved since the preview", async () => {
  const { roundId, ids } = await seedRound({ schools: SCHOOLS, children: [child("a", ["A"])] });
  const upload = await preview(roundId, "applications", "student_id,grade,choice_1\na,K,B\nb,K,B");
  await saveRanking(await guardian("a@example.org"), ids.a, { ranking: ["A", "B"], version: 0 });
  const again = await apply(upload);
  expect(again).toMatchObject({ status: "ready", overtaken: true });
  expect(await stored()).toHaveLength(1);
  await apply(again);
  expect(await stored()).toMatchObject([{ ranking: ["A", "B"] }, { studentId: "b" }]);
});

it("takes access from a guardian email that a later file corrects", async () => {
  const { roundId } = await seedRound({ schools: SCHOOLS, children: [child("a", ["A"])] });
  await importText(roundId, "applications", "student_id,grade,choice_1,guardian_email\na,K,A,right@example.org");
  expect(await db().select().from(guardians)).toMatchObject([{ email: "right@example.org" }]);
});

it("refuses an import that the freeze overtakes", async () => {
  const { roundId } = await seedRound({ schools: SCHOOLS, children: [child("a", ["A"])] });
  const { id: importId } = await preview(roundId, "applications", "student_id,grade,choice_1\nb,K,B");
  await confirmImport(ADMIN, importId, { reason: "" });
  await advance(roundId, "frozen");
  await applyImport({ importId, actor: ADMIN, reason: "" });
  expect((await getImport(ADMIN, roundId, importId)).problems[0].message).toContain("frozen");
  expect(await stored()).toHaveLength(1);
});

it("updates schools from a workbook with a reason, and keeps the grades, zones and details that it leaves out", async () => {
  const { roundId } = await seedRound({ schools: [school("A", 2, { address: "1 Main St", quotas: [["low", 1]] })] });
  const zones = JSON.stringify({ type: "Feature", properties: { school_id: "A" }, geometry: square(-71, 42, 0.1) });
  await importText(roundId, "zones", zones, "Board vote");
  expect(countsOf(await preview(roundId, "zones", zones))).toEqual({ "Zones that are the same": 1 });

  const workbook = await writeXlsx([
    ["school_id", "name", "grade", "seats"],
    ["a", "Ash", "1", 9],
  ]);
  const upload = await preview(roundId, "schools", workbook);
  await expect(apply(upload)).rejects.toThrow("give a reason");
  await apply(upload, "New class");
  expect(await loadSchools(db(), roundId)).toMatchObject([
    {
      ...{ id: "A", name: "Ash", address: "1 Main St", walkZone: { type: "MultiPolygon" } },
      grades: [
        { grade: "K", seats: 2, quotas: [["low", 1]] },
        { grade: "1", seats: 9 },
      ],
    },
  ]);
  expect(await db().select().from(auditEntries)).toContainEqual(
    expect.objectContaining({ action: "import.applied", reason: "New class" }),
  );
});

it("confirms waiting claims from a roster, and places homes from address points", async () => {
  const { roundId, ids } = await seedRound({
    schools: SCHOOLS,
    children: [child("a", ["A"], { address: "1 Elm Street, Apt 2" })],
  });
  const parent = await guardian("a@example.org");
  for (const firstName of ["Stays", "Leaves"])
    await claimSibling(parent, ids.a, { firstName, lastName: "Lee", birthDate: "2015-01-02", schoolId: "A" });
  const roster =
    "student_id,first_name,last_name,birth_date,school_id,grade,returning\n1,Stays,Lee,2015-01-02,A,3,yes\n2,Leaves,Lee,2015-01-02,A,5,no";
  await importText(roundId, "roster", roster);
  expect(await db().select().from(siblingClaims).orderBy(siblingClaims.firstName)).toMatchObject([
    { status: "waiting" },
    { status: "confirmed" },
  ]);
  expect(countsOf(await preview(roundId, "roster", roster))).toEqual({ "Pupils who are the same": 2 });

  const points = "address,latitude,longitude\n1 ELM ST,42.3,-71.1";
  await importText(roundId, "addresses", points);
  expect(countsOf(await preview(roundId, "addresses", points))).toEqual({ "Addresses that are the same": 1 });
  await importText(roundId, "applications", "student_id,grade,choice_1,address\nb,K,A,1 Elm St 02130");
  const home = { homeStatus: "located", latitude: 42.3, longitude: -71.1 };
  expect(await stored()).toMatchObject([home, home]);
});
