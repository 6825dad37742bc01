import { expect, it } from "vitest";
import { ticketFor } from "@/lib/domain/lottery/lottery";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { findChild } from "@/lib/server/applications/application";
import { saveRanking } from "@/lib/server/applications/ranking";
import { addChild } from "@/lib/server/applications/start-application";
import { setWithdrawn } from "@/lib/server/applications/withdraw";
import { laterRecord } from "@/lib/server/records/later-record";
import { getRound } from "@/lib/server/rounds/round";
import { advance, child, guardian, school, seedRound } from "@/test/support/rounds";
import { applyLate, bundleOf, forChild, repair } from "@/test/support/seats";
import { useDatabase } from "@/test/support/use-database";
import { listTickets, lotteryRecord } from "./lottery-record";

useDatabase();
const policy = { tickets: "lottery_id" };
const codeOf = async (id) => (await findChild(id)).lotteryId;

it("gives no ticket away to one who knows the seed and every student ID", async () => {
  const children = ["Ana", "Ben", "Cam"].map((name) =>
    child(name, ["A"], { ticketGroup: name === "Cam" ? null : "twins" }),
  );
  const { roundId, ids } = await seedRound({ policy, schools: [school("A", 1)], children, state: "published" });
  const record = await lotteryRecord(roundId);
  const posted = await listTickets(roundId, "K");
  const ticketOf = (id) => ticketFor(record.drawn.seed, id);
  expect(
    [...Object.keys(ids), ...Object.values(ids)].map(ticketOf).filter((ticket) => posted.includes(ticket)),
  ).toEqual([]);
  const [ana, cam] = [await codeOf(ids.Ana), await codeOf(ids.Cam)];
  expect(posted).toEqual([ana, ana, cam].map(ticketOf).sort());
  expect(JSON.stringify([record, await laterRecord(await getRound(roundId), ["A"])])).not.toMatch(
    new RegExp(`${ana}|${cam}`),
  );
  expect(checkBundle(await bundleOf(roundId))).toEqual([]);
});

it("keeps her code through withdrawing, applying again, applying late and a repair", async () => {
  const { roundId, yearId } = await seedRound({ policy, schools: [school("A", 1)], children: [child("Ben", ["A"])] });
  const parent = await guardian("ana@example.org");
  const ana = { firstName: "Ana", lastName: "Invented", birthDate: "2021-01-01", grade: "K", claimedSchool: "" };
  const first = await addChild(parent, roundId, ana);
  const code = await codeOf(first);
  await saveRanking(parent, first, { ranking: ["A"], version: 0 });
  await setWithdrawn(forChild(first), true, { reason: "She asked." });
  await expect(addChild(parent, roundId, ana)).rejects.toThrow("duplicateChild");
  await advance(roundId, "published");

  const late = await applyLate(roundId, "Ana", ["A"]);
  const { studentId } = await findChild(late);
  await repair(roundId, { kind: "lost", studentId });
  const bundle = await bundleOf(roundId);
  expect(bundle.runs[1].placements.find((each) => each.studentId === studentId).ticket).toBe(
    ticketFor(bundle.lottery.seed, code),
  );
  const later = await seedRound({ policy, yearId, name: "Second", schools: [school("A", 1)] });
  expect(await codeOf(await addChild(parent, later.roundId, ana))).toBe(code);
});
