import { expect, test } from "vitest";
import { db } from "@/db/client";
import { snapshots } from "@/db/schema";
import { buildSnapshot } from "@/lib/domain/lottery/snapshot";
import { hashOfSnapshot } from "@/lib/domain/lottery/snapshot-text";
import { applicant, policy, school } from "@/test/support/district";
import { seedRound } from "@/test/support/rounds";
import { useDatabase } from "@/test/support/use-database";
import { readSnapshotBody, writeSnapshotBody } from "./snapshot-body";

useDatabase();

const children = Array.from({ length: 600 }, (_, id) => applicant(`"\\N\t😀é${id}`, { ranking: ["a"] }));
const snapshot = buildSnapshot([school("a")], children, policy());

test("a snapshot is stored under its hash, and reads back whole however it is cut", async () => {
  const { roundId } = await seedRound({ schools: [], state: "draft" });
  const reason = "A\tb\\N\n";
  const { id, hash } = await db().transaction((tx) => writeSnapshotBody(tx, { roundId, snapshot, reason }));
  expect(hash).toBe(hashOfSnapshot(snapshot));
  expect(await db().select().from(snapshots)).toMatchObject([{ id, reason }]);
  for (const characters of [undefined, 997, 20_000])
    expect(await readSnapshotBody(db(), id, characters)).toEqual(snapshot);
});

test("one that is too large is refused in words, and nothing is stored", async () => {
  const { roundId } = await seedRound({ schools: [], state: "draft" });
  const writing = db().transaction((tx) => writeSnapshotBody(tx, { roundId, snapshot, reason: null }, 30_000));
  await expect(writing).rejects.toMatchObject({ name: "InputError", message: expect.stringContaining("0.03 MB") });
  expect(await db().$count(snapshots)).toBe(0);
});
