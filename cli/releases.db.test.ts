import { isNull, sql } from "drizzle-orm";
import { beforeEach, describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { imports, notices, siblingClaims } from "@/db/schema";
import { readBundle } from "@/lib/files/bundle/bundle";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { claimSibling } from "@/lib/server/applications/siblings";
import { listLikelyMatches } from "@/lib/server/casework/likely-matches";
import { mergeChildren } from "@/lib/server/records/merge-children";
import { getYear } from "@/lib/server/years/year";
import { workQueue } from "@/test/support/jobs";
import { openStoredDistrict, RELEASES, storedBy, storedId } from "@/test/support/releases";
import { allExports, allRecords } from "@/test/support/round-exports";
import { ADMIN, guardian } from "@/test/support/rounds";
import { bundleOf } from "@/test/support/seats";
import { listSurface } from "@/test/support/surface";

/** What a route calls its parameters is no part of its address. */
const shapeOf = (name) => name.replace(/\[\w+\]/g, "[]");

describe.each(RELEASES)("release %s", (release) => {
  it("has lost no command, flag, route, column or name of the engine", () => {
    const now = listSurface();
    for (const [kind, names] of Object.entries(storedBy(release, "surface.json")))
      expect(
        names.filter((name) => !now[kind].map(shapeOf).includes(shapeOf(name))),
        kind,
      ).toEqual([]);
  });

  it("stored a district that gives the same exports, whose bundles verify", async () => {
    await openStoredDistrict(release);
    const stored = storedBy(release, "district/exports.json");
    expect(await allExports()).toEqual(stored);
    for (const [name, text] of Object.entries(stored).filter(([name]) => name.endsWith("bundle.json")))
      expect(checkBundle(readBundle({ name, bytes: Buffer.from(text) })), name).toEqual([]);
  });

  it("stored a district in which no child's record has lost anything", async () => {
    await openStoredDistrict(release);
    const now = await allRecords();
    for (const [id, { application, ...tables }] of Object.entries(storedBy(release, "district/records.json"))) {
      expect(now[id].application).toMatchObject(application);
      for (const [name, rows] of Object.entries(tables)) {
        expect(now[id][name], name).toHaveLength(rows.length);
        expect(now[id][name], name).toEqual(expect.arrayContaining(rows.map((row) => expect.objectContaining(row))));
      }
    }
  });
});

describe("the district that release 0.1.0 stored", () => {
  beforeEach(() => openStoredDistrict("0.1.0"));

  it("runs the jobs that were waiting, and its upload spares what people had settled", async () => {
    await workQueue();
    expect(await db().$count(notices, isNull(notices.sentAt))).toBe(0);
    const [upload] = await db().select().from(imports);
    expect(upload.changes.filter(({ count }) => count > 0)).toMatchObject([
      { label: "Changed applications", examples: ["Kim: type", "Lee: home"] },
      { label: "Kept as the family or staff entered them", examples: ["Kim: home", "Lee: type"] },
    ]);
    const failed = await db().execute(
      sql`select task_identifier from graphile_worker.jobs where last_error is not null`,
    );
    expect([...failed]).toEqual([]);
  });

  it("holds a child seated twice as two records, which the office is shown and can join", async () => {
    const held = () =>
      db().execute(
        sql`select application_id from seats join children on children.id = child_id where status = 'held' and first_name = 'Eve'`,
      );
    expect(await held()).toHaveLength(2);
    // Staff had taken Eve's two records for two children, so only Ana's are shown.
    const [shown, ...others] = await listLikelyMatches(ADMIN, 1);
    expect(others).toEqual([]);
    const merge = (pair) => mergeChildren(ADMIN, pair, { keep: pair[0], reason: "One child." }, true);
    const anas = shown.map(({ applications }) => applications[0].id);
    await merge(anas.slice(0, 2));
    const [{ years }] = await db().execute(sql`select count(distinct year_id)::int as years from seats
  where status = 'held' and child_id = (select child_id from applications where id = ${anas[0]})`);
    expect(years, "her seats are in two years, and both stay").toBe(2);
    await merge((await held()).map((seat) => seat.application_id));
    expect(await held()).toHaveLength(1);
    expect(checkBundle(await bundleOf(2))).toEqual([]);
  });

  it("remembers a rejected sibling and an erasure", async () => {
    const sibling = { firstName: "Sam", lastName: "Invented", birthDate: "2021-03-13", schoolId: "A" };
    await claimSibling(await guardian("kim@example.org"), await storedId(3, "Kim"), sibling);
    expect(await db().select().from(siblingClaims)).toMatchObject([{ staffDecide: true }]);
    expect([await getYear(1), await getYear(4)].map(({ erasedAt }) => erasedAt !== null)).toEqual([false, true]);
  });
});
