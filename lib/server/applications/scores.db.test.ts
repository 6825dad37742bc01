import { expect, it } from "vitest";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { currentRunId } from "@/lib/server/results/current-run";
import { loadResult } from "@/lib/server/results/load-result";
import { getRound } from "@/lib/server/rounds/round";
import { leaveList } from "@/lib/server/seats/answer-seat";
import { waitsOfChild } from "@/lib/server/seats/child-seats";
import { enterLateList } from "@/lib/server/seats/late-lists";
import { placeChild } from "@/lib/server/seats/manage-seats";
import { ADMIN, advance, child, school, seedRound } from "@/test/support/rounds";
import { bundleOf, decline, enterLate, forChild, liveSeats, repair } from "@/test/support/seats";
import { useDatabase } from "@/test/support/use-database";
import { enterScore, importScores, listEntrants } from "./scores";

useDatabase();

const HEAD = { userId: null, email: "head@example.org", role: "school", schoolIds: ["Arts"] };
const score = (roundId, studentId, typed) => enterScore(HEAD, "Arts", roundId, { studentId, score: typed });

async function audition() {
  const local = school("Local", 5);
  local.grades[0].requiredFacts = ["resident"];
  const children = [
    child("Ana", ["Arts"]),
    child("Ben", ["Local", "Arts"]),
    child("Cam", ["Arts"]),
    child("Dee", ["Arts", "Local"], { facts: ["resident"] }),
  ];
  const round = await seedRound({ schools: [school("Arts", 1, { scored: true }), local], children });
  const file = "student_id,school_id,score\nAna,Arts,91.5\nBen,Arts,60\nCam,Arts,75\nAna,Local,1\n";
  await importScores(HEAD, "Arts", round.roundId, async () => ({ name: "scores.csv", bytes: Buffer.from(file) }));
  return round;
}

it("seats and lists by score, leaves out whoever is not eligible, and says why", async () => {
  const { roundId, ids } = await audition();
  expect((await listEntrants(HEAD, "Arts", roundId)).map(Object.values).map(String)).toEqual([
    "Ana,Ana,Invented,K,91.5",
    "Ben,Ben,Invented,K,60",
    "Cam,Cam,Invented,K,75",
    "Dee,Dee,Invented,K,",
  ]);
  await advance(roundId, "published");
  await expect(score(roundId, "Ben", "99")).rejects.toThrow("needs a repair");
  await decline(ids.Ana);
  expect(await liveSeats(ids)).toEqual(["Cam offered Arts", "Dee held Local"]);
  expect([await waitsOfChild(ids.Ben), await waitsOfChild(ids.Dee)]).toMatchObject([
    [{ schoolId: "Arts", place: 1 }],
    [],
  ]);
  const { reasons } = await loadResult(await getRound(roundId), await currentRunId(roundId), ids.Ben);
  expect(reasons).toMatchObject([
    { kind: "ineligible", facts: ["resident"] },
    { kind: "cutoff", lines: [{ decidedBy: "score" }] },
  ]);
  await expect(placeChild(ADMIN, ids.Ben, { schoolId: "Local", reason: "An appeal." })).rejects.toThrow("not eligible");

  await repair(roundId, { kind: "score", studentId: "Dee", schoolId: "Arts", score: 80 });
  await repair(roundId, { kind: "priority", studentId: "Ben", schoolId: "Local", criterion: "resident", met: true });
  expect(await liveSeats(ids)).toEqual(["Ben offered Local", "Cam offered Arts", "Dee held Local", "Dee offered Arts"]);
  expect(checkBundle(await bundleOf(roundId))).toEqual([]);
});

it("puts a late applicant on a list once she becomes eligible, and not again after she has left it", async () => {
  const { roundId } = await audition();
  await advance(roundId, "published");
  const applicationId = await enterLate(roundId, "Lia", ["Local", "Arts"]);
  const waitsAfter = async (typed) => {
    await score(roundId, "Lia", typed);
    await enterLateList({ applicationId });
    return (await waitsOfChild(applicationId)).map(({ schoolId, place }) => [schoolId, place]);
  };
  expect([await waitsAfter(""), await waitsAfter("99")]).toEqual([[], [["Arts", 3]]]);
  await leaveList(forChild(applicationId), "Arts");
  expect(await waitsAfter("98")).toEqual([]);
});
