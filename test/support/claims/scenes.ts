import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { pastDemands } from "@/db/schema";
import { seededRandom, shuffled } from "@/lib/domain/platform/seeded-random";
import { prepareWhatIf } from "@/lib/domain/results/what-if";
import { DEFAULT_POLICY } from "@/lib/domain/rounds/policy";
import { withoutUnusedPriorities } from "@/lib/domain/rounds/policy-form";
import { saveAnswers } from "@/lib/server/applications/answers";
import { getOwnChild } from "@/lib/server/applications/own-child";
import { enterScore } from "@/lib/server/applications/scores";
import { estimateChances } from "@/lib/server/chances/estimate-chances";
import { withReach } from "@/lib/server/chances/view-chances";
import { listTickets, lotteryRecord } from "@/lib/server/lottery/lottery-record";
import { laterRecord } from "@/lib/server/records/later-record";
import { currentRunId } from "@/lib/server/results/current-run";
import { loadResult } from "@/lib/server/results/load-result";
import { getRound } from "@/lib/server/rounds/round";
import { acceptSeat, leaveList } from "@/lib/server/seats/answer-seat";
import { seatsOfChild, waitsOfChild } from "@/lib/server/seats/child-seats";
import { saveOfferRules } from "@/lib/server/seats/manage-seats";
import { viewSchools } from "@/lib/server/seats/shares";
import { waitsWithHistory } from "@/lib/server/seats/wait-history";
import { freezeRound } from "@/lib/server/steps/freeze-round";
import { question } from "@/test/support/questions";
import { ADMIN, advance, child, guardian, school, seedRound } from "@/test/support/rounds";
import { acceptOffer, bundleOf, decline, forChild, offerRules, repair } from "@/test/support/seats";

/** The rules that a round can have. A new rule is one more line here, and its set-up in `playScene`. */
export const RULES = {
  mechanism: ["da", "ttc", "serial"],
  quotas: [true, false],
  reserves: [true, false],
  guarantees: [true, false],
  sharedTickets: [true, false],
  privateCodes: [true, false],
  nearest: [true, false],
  laterRound: [true, false],
  waitingLists: [true, false],
  eligibility: [true, false],
  scores: [true, false],
  chances: [true, false],
  questions: [true, false],
  households: [true, false],
  repair: ["before", "after", false],
};

/** Lottery order alone has no priorities. */
const isPossible = (rules) =>
  rules.mechanism !== "serial" || !(rules.reserves || rules.guarantees || rules.questions || rules.scores);

const pairsOf = (rules) => {
  const entries = Object.entries(rules).map(String);
  return entries.flatMap((first, index) => entries.slice(index + 1).map((second) => `${first} ${second}`));
};

/** A few sets of rules among which every possible pair occurs. */
export function coveringRules() {
  const all = Object.entries(RULES)
    .reduce((sets, [rule, values]) => sets.flatMap((set) => values.map((value) => ({ ...set, [rule]: value }))), [{}])
    .filter(isPossible)
    .map((rules) => ({ rules, pairs: pairsOf(rules) }));
  const uncovered = new Set(all.flatMap(({ pairs }) => pairs));
  const chosen = [];
  while (uncovered.size > 0) {
    const gains = all.map(({ pairs }) => pairs.filter((pair) => uncovered.has(pair)).length);
    const { rules, pairs } = all[gains.indexOf(gains.reduce((a, b) => Math.max(a, b)))];
    for (const pair of pairs) uncovered.delete(pair);
    chosen.push(rules);
  }
  return chosen;
}

export const SCHOOL_IDS = ["A", "B", "C"];
const CHILDREN = 9;

function invent(rules, random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const point = () => ({ latitude: 41 + random(), longitude: -72 - random() });
  const schools = SCHOOL_IDS.map((id) =>
    school(id, pick([0, 2, 2, 2, 2, 3, 3, 3]) + (rules.laterRound ? 1 : 0), {
      location: point(),
      quotas:
        rules.quotas && id !== "A"
          ? [
              ["x", pick([0, 1, 2])],
              ["y", 2],
            ]
          : null,
    }),
  );
  if (rules.eligibility) schools[1].grades[0].requiredFacts = ["resident"];
  if (rules.scores) schools[2].scored = true;
  const policy = withoutUnusedPriorities({
    ...DEFAULT_POLICY,
    mechanism: rules.mechanism,
    guarantees: { currentSchool: rules.guarantees ?? false, attendanceArea: false },
    facts: [{ id: "low", label: "Low", schools: null }],
    reserves: rules.reserves ? [{ group: "low", percent: 50, schools: rules.quotas ? ["A"] : null }] : [],
    fillOrder: pick(["open_first", "reserved_first"]),
    ...(rules.questions && { questions: [question("low", { check: "staff", feeds: "fact", gives: "low" })] }),
    ...(rules.privateCodes && { tickets: "lottery_id" }),
  });
  const children = Array.from({ length: CHILDREN }, (_, index) =>
    child(`c${index}`, shuffled(SCHOOL_IDS, random).slice(0, pick([1, 2, 2, 3])), {
      home: point(),
      ...(rules.households && { guardianEmail: `c${index % 4}@example.org`, address: `${index % 4} Elm St` }),
      type: rules.quotas ? pick(["x", "y"]) : null,
      facts: [...(random() < 0.4 ? ["low"] : []), ...(rules.eligibility && random() < 0.6 ? ["resident"] : [])],
      siblingSchools: random() < 0.3 ? [pick(SCHOOL_IDS)] : [],
      currentSchool: rules.guarantees && random() < 0.4 ? pick(SCHOOL_IDS) : null,
      ticketGroup: rules.sharedTickets && index < 2 ? "twins" : null,
    }),
  );
  return { schools, policy, children, pick };
}

/** Freezes as an admin would who accepts any shortfall. Returns the lines that she had to read. */
async function freezeAnyway(roundId) {
  await advance(roundId, "closed");
  const stopped = await freezeRound(ADMIN, roundId).catch((error) => error);
  if (stopped instanceof Error && !stopped.lines) throw stopped;
  await freezeRound(ADMIN, roundId, undefined, { shortfall: stopped.lines });
  return stopped.lines ?? [];
}

/** What each child's ranking page gets, with the same children as last year's. */
async function choicesWithReach(roundId, ids, children) {
  await db()
    .insert(pastDemands)
    .values({ roundId, demand: { applicants: children.map((each) => ({ ...each, overrides: [] })), schools: null } });
  await estimateChances({ roundId });
  const choicesOf = async ({ studentId, guardianEmail }) => {
    const own = await getOwnChild(await guardian(guardianEmail), ids[studentId]);
    return [studentId, await withReach(own, await viewSchools(own))];
  };
  return Object.fromEntries(await Promise.all(children.map(choicesOf)));
}

/** Plays one small round with these rules through the portal's use cases, and gathers what its families would be shown. */
export async function playScene(rules, seed) {
  const random = seededRandom(seed);
  const { schools, policy, children, pick } = invent(rules, random);
  const common = { schools, policy, secret: seed };
  let yearId = null;
  if (rules.laterRound) {
    const earlier = await seedRound({ ...common, name: `Before ${seed}`, children: children.slice(-3) });
    await freezeAnyway(earlier.roundId);
    await advance(earlier.roundId, "published");
    yearId = earlier.yearId;
  }
  const { roundId, ids } = await seedRound({ ...common, name: seed, yearId, children });
  // The codes are random, and the scene must be the same each time.
  await db().execute(
    sql`update applications set lottery_id = left(md5(student_id || ${seed}), 16) where round_id = ${roundId}`,
  );
  await saveOfferRules(ADMIN, roundId, offerRules({ nearestFallback: rules.nearest ?? false }));
  for (const { studentId } of rules.scores ? children : [])
    await enterScore(ADMIN, "C", roundId, { studentId, score: pick(["", "5", "5", "7", "9"]) });
  const claimants = rules.questions ? children.filter(({ facts }) => !facts.includes("low")).slice(0, 2) : [];
  for (const { studentId, guardianEmail } of claimants)
    await saveAnswers(await guardian(guardianEmail), ids[studentId], { answers: { low: "yes" } });
  const choices = rules.chances ? await choicesWithReach(roundId, ids, children) : {};
  const shortfall = await freezeAnyway(roundId);
  await advance(roundId, "matched");
  const [wronged] = children;
  const ranking = [...SCHOOL_IDS.filter((id) => id !== wronged.ranking[0]), wronged.ranking[0]];
  const mend = () => repair(roundId, { kind: "ranking", studentId: wronged.studentId, ranking });
  if (rules.repair === "before") await mend();
  await advance(roundId, "published");

  const eachChild = async (read) =>
    Object.fromEntries(await Promise.all(Object.entries(ids).map(async ([name, id]) => [name, await read(id)])));
  const atPublishing = { roundId, seats: await eachChild(seatsOfChild), waits: await eachChild(waitsOfChild) };
  if (rules.waitingLists)
    for (const name of shuffled(Object.keys(ids), random).slice(0, 3)) {
      const { held, offers } = await seatsOfChild(ids[name]);
      if (offers.length > 0) await acceptOffer(ids[name]);
      else if (held && rules.households && random() < 0.7) await acceptSeat(forChild(ids[name]), held.id);
      else if (held) await decline(ids[name]);
      else await leaveList(forChild(ids[name]), pick(SCHOOL_IDS));
    }
  const beforeRepair = await eachChild(seatsOfChild);
  if (rules.repair === "after") await mend();

  const [round, bundle] = [await getRound(roundId), await bundleOf(roundId)];
  const run = bundle.runs[bundle.afterPublishing.run - 1];
  const runId = await currentRunId(roundId);
  return {
    ...{ rules, policy, schools, children, shortfall, bundle, run, claimants, choices, atPublishing, beforeRepair },
    market: run.snapshot.markets[0],
    seed: bundle.lottery.seed,
    whatIf: prepareWhatIf(run.snapshot, "K", bundle.lottery.seed),
    placementOf: (id) => run.placements.find(({ studentId }) => studentId === id),
    results: await eachChild((id) => loadResult(round, runId, id)),
    seats: await eachChild(seatsOfChild),
    waits: await eachChild(waitsWithHistory),
    record: {
      ...(await lotteryRecord(roundId)),
      ...(await laterRecord(round, SCHOOL_IDS)),
      tickets: await listTickets(roundId, "K"),
    },
  };
}
