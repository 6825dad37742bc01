import { sql } from "drizzle-orm";
import { unzipSync } from "fflate";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { writeCsv, writeXlsx } from "@/lib/files/formats/write-table";
import { edFiEntries, saveEdFiCodes } from "@/lib/server/seats/ed-fi-codes";
import { north } from "@/test/support/district";
import { ADMIN, advance, child, closeYearOf, guardian, school, seedRound } from "@/test/support/rounds";
import { bundleOf } from "@/test/support/seats";
import { useDatabase } from "@/test/support/use-database";
import { inviteGuardian } from "../applications/guardians";
import { requestReview } from "../applications/reviews";
import { claimSibling } from "../applications/siblings";
import { markDistinct } from "../casework/duplicates";
import { getRound } from "../rounds/round";
import { exportSeats } from "../seats/export-seats";
import { exportChildRecord } from "./child-record";
import { eraseYear } from "./erase";

useDatabase();

async function seed() {
  const personal = {
    firstName: "=Secretfirst",
    lastName: "Secretlast",
    birthDate: "2021-07-19",
    address: "1 Secret Street",
    guardianEmail: "secret@example.org",
    home: north(0.123),
  };
  const { roundId, ids } = await seedRound({
    schools: [school("A", 1, { location: north(0) })],
    children: [child("007", ["A"], personal), child("008", ["A"], { firstName: "Other" })],
  });
  const parent = await guardian("secret@example.org");
  await claimSibling(parent, ids["007"], {
    firstName: "Secretsibling",
    lastName: "X",
    birthDate: "2015-01-01",
    schoolId: "A",
  });
  await requestReview(parent, ids["007"], "A", { message: "A secret message" });
  await inviteGuardian(parent, ids["007"], { email: "secret2@example.org" }, "en");
  await markDistinct(ADMIN, ids["007"], { reason: "Another child of the same name." });
  return { roundId, id: ids["007"] };
}

it("exports all that is held on one child, nothing of another, and no result before its time", async () => {
  const { roundId, id } = await seed();
  await advance(roundId, "matched");
  expect(await exportChildRecord(ADMIN, id)).not.toHaveProperty("placements");
  await advance(roundId, "published");
  const record = await exportChildRecord(ADMIN, id);
  expect(record).toMatchObject({
    application: { address: "1 Secret Street" },
    sibling_claims: [{ first_name: "Secretsibling" }],
    placements: [{ school_id: "A" }],
    seats: [{ status: "held" }],
  });
  expect(JSON.stringify(record)).not.toMatch(/"008"|Other/);
});

it("erases the personal details of a finished round from every table, and its bundle still verifies", async () => {
  const { roundId } = await seed();
  await advance(roundId, "published");
  await expect(eraseYear(ADMIN, (await getRound(roundId)).yearId)).rejects.toThrow("finished");
  await closeYearOf(roundId);
  const before = await bundleOf(roundId);
  async function tablesWithDetails() {
    const tables = await db().execute(
      sql`select tablename as name from pg_tables where schemaname = 'public' and tablename not in ('commitments', 'server_secrets')`,
    );
    const found = [];
    for (const { name } of tables) {
      const rows = await db().execute(sql`select t::text as row from ${sql.identifier(name)} t`);
      if (rows.some(({ row }) => /secret|2021-07-19|42\.00178|miles"": 0\.12/i.test(row))) found.push(name);
    }
    return found;
  }
  expect(await tablesWithDetails()).toEqual(
    expect.arrayContaining(["applications", "snapshot_priorities", "users", "notices"]),
  );
  await eraseYear(ADMIN, (await getRound(roundId)).yearId);
  expect(await tablesWithDetails()).toEqual([]);
  expect([await bundleOf(roundId), checkBundle(before)]).toEqual([before, []]);
});

it("exports seats with a formula left as text and an id's zeros kept", async () => {
  const { roundId } = await seed();
  await advance(roundId, "published");
  const table = (name, entryDate) => exportSeats(ADMIN, name, { roundId }, entryDate);
  expect(writeCsv(await table("roster"))).toBe(
    `student_id,first_name,last_name,grade,school_id,status\n007,"'=Secretfirst",Secretlast,K,A,not answered\n`,
  );
  const sheet = Buffer.from(
    unzipSync(await writeXlsx(await table("placements")))["xl/worksheets/sheet1.xml"],
  ).toString();
  expect(sheet).toMatch(/<c r="B2"[^>]* t="s"/);
  expect((await table("waiting-list"))[1]).toEqual(["008", "Other", "Invented", "K", "A", 1]);
  expect((await table("ed-fi", "2027-08-30")).slice(1)).toEqual([
    ["007", "A", "2027-08-30", "uri://ed-fi.org/GradeLevelDescriptor#Kindergarten"],
  ]);
  const faults = async () =>
    (await edFiEntries(ADMIN, await getRound(roundId))).schools.filter(({ fault }) => fault).map(({ own }) => own);
  expect(await faults()).toContain("A");
  await saveEdFiCodes(ADMIN, roundId, {
    schools: [{ own: "A", code: "255901" }],
    grades: [{ own: "K", code: "Grade 0" }],
  });
  expect(await faults()).not.toContain("A");
  expect((await table("ed-fi", "2027-08-30"))[1]).toEqual([
    "007",
    "255901",
    "2027-08-30",
    "uri://ed-fi.org/GradeLevelDescriptor#Grade 0",
  ]);
  await expect(saveEdFiCodes(ADMIN, roundId, { schools: [{ own: "A", code: "A1" }], grades: [] })).rejects.toThrow(
    "whole number",
  );
  await expect(table("ed-fi", "soon")).rejects.toThrow("first day of school");
});
