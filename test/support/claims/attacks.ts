import fc from "fast-check";
import { barAt } from "@/lib/domain/applications/eligibility";
import { listOutlook } from "@/lib/domain/applications/list-chance";
import { tierAt } from "@/lib/domain/lottery/snapshot-types";
import { sha256 } from "@/lib/domain/platform/sha256";
import { compareStandings, standingAt } from "@/lib/domain/results/explain";
import { placeAtNearest } from "@/lib/domain/results/nearest-fallback";
import { runRound } from "@/lib/domain/results/run-round";
import { hasGuarantee } from "@/lib/domain/rounds/policy";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { everyRanking, rankOf } from "@/test/support/small-markets";
import { smallRounds, withRanking } from "@/test/support/small-rounds";
import { SCHOOL_IDS } from "./scenes";

// Each attack takes a scene, and returns a verdict for every case in it that the claim speaks of.

const LISTS = everyRanking(SCHOOL_IDS);

const eachChild = (judge) => (scene) =>
  scene.market.students.flatMap((student) => judge(student, scene.placementOf(student.id), scene));
const eachList = (judge) =>
  eachChild((student, _, scene) =>
    LISTS.flatMap((list) => judge(student, list, (tried) => scene.whatIf(student.id, tried), scene)),
  );
const placedAt = ({ run }, schoolId) => run.placements.filter((each) => each.schoolId === schoolId);
const studentOf = ({ market }, id) => market.students.find((each) => each.id === id);
const isMember = (student, group, schoolId) => standingAt(student, 0, { schoolId, reserve: group }).inGroup;
const mayAttend = (student, schoolId) => !student.barred?.some((bar) => bar.schoolId === schoolId);
const wants = (student, schoolId, placement) =>
  mayAttend(student, schoolId) && rankOf(student, schoolId) < rankOf(student, placement.schoolId);

function rerun({ run: { snapshot }, market, seed }, student, list) {
  const students = market.students.map((each) => (each === student ? withRanking(student, list) : each));
  const changed = { ...snapshot, markets: [{ ...market, students }] };
  return { snapshot: changed, placements: runRound(changed, seed).placements };
}

const schoolOf = (placements, { id }) => placements.find(({ studentId }) => studentId === id).schoolId;

/** Where she ends once `leaver` has given up her seat and every offer down the lists is accepted. */
function afterWaiting({ snapshot, placements }, student, leaver) {
  const seatOf = new Map(placements.map(({ studentId, schoolId }) => [studentId, schoolId]));
  const waiting = snapshot.markets[0].students.filter(({ id }) => id !== leaver.id);
  const standing = (each, schoolId) =>
    standingAt(each, placements.find(({ studentId }) => studentId === each.id).position, { schoolId, reserve: null });
  for (let free = seatOf.get(leaver.id); free;) {
    const [next] = waiting
      .filter((each) => rankOf(each, free) < rankOf(each, seatOf.get(each.id)))
      .sort((a, b) => compareStandings(standing(a, free), standing(b, free)));
    if (!next) break;
    const left = seatOf.get(next.id);
    seatOf.set(next.id, free);
    free = left;
  }
  return seatOf.get(student.id);
}

export const noOrderIsBetter = eachList(
  (student, list, get) => rankOf(student, get(list)) >= rankOf(student, get(student.ranking)),
);

/** Another list wins only now and then, so this tries many tiny markets under the scene's mechanism. */
export const noOrderEndsBetter = ({ rules, seed: sceneSeed }) =>
  fc
    .sample(smallRounds(rules.mechanism, { students: 4, schools: 3, mostSeats: 1, plain: true }), {
      seed: parseInt(sceneSeed.slice(0, 7), 16),
      numRuns: 20,
    })
    .flatMap(({ snapshot, seed }) => {
      const [market] = snapshot.markets;
      const run = { snapshot, placements: runRound(snapshot, seed).placements };
      return market.students.flatMap((student) =>
        everyRanking(market.schools.map(({ id }) => id)).flatMap((list) => {
          const tried = rerun({ run, market, seed }, student, list);
          const endsNoBetter = (leaver) =>
            rankOf(student, afterWaiting(tried, student, leaver)) >=
            rankOf(student, afterWaiting(run, student, leaver));
          return market.students.filter((leaver) => leaver !== student).map(endsNoBetter);
        }),
      );
    });

export const firstChoiceCostsNothing = eachList((_, [first, second, ...rest], get) =>
  second && get([first, second, ...rest]) !== first
    ? (get([first, second, ...rest]) === second) === (get([second, first, ...rest]) === second)
    : [],
);

export const addingNeverHurts = eachList((_, list, get) =>
  list.slice(0, -1).includes(get(list.slice(0, -1))) ? get(list) === get(list.slice(0, -1)) : [],
);

export const orderIsUnseen = eachList(
  (student, list, get) => get(list) === (withRanking(student, list).ranking.find((id) => get([id]) === id) ?? null),
);

export const noOrderSeatsHer = eachList((student, list, get) =>
  get(student.ranking) === null && list.every((id) => student.ranking.includes(id)) ? get(list) === null : [],
);

const keepsGuarantee = (isPromised) =>
  eachChild((student, placement, scene) =>
    (student.guaranteed ?? []).filter((id) => isPromised(id, scene)).map((id) => !wants(student, id, placement)),
  );
export const guaranteeHolds = keepsGuarantee(() => true);
export const guaranteeHoldsWithRoom = keepsGuarantee(
  (id, { shortfall }) => !shortfall.some((line) => line.startsWith(`School ${id},`)),
);

export const guaranteeIsListed = eachChild(({ guaranteed = [], ranking }) =>
  guaranteed.map((id) => ranking.includes(id)),
);

/** While a child of the group wants the school, no outsider has what `used` finds there. */
const groupComesFirst = (used) =>
  eachChild((student, placement, scene) =>
    scene.market.schools
      .filter(({ id, reserves }) => reserves && isMember(student, "low", id) && wants(student, id, placement))
      .map(({ id }) =>
        scene.run.placements
          .filter((other) => used(other, id))
          .every(({ studentId }) => isMember(studentOf(scene, studentId), "low", id)),
      ),
  );
export const reserveIsKept = groupComesFirst(({ schoolId, reserve }, id) => schoolId === id && reserve !== null);
export const reserveIsOfferedFirst = groupComesFirst(({ via }, id) => via?.schoolId === id && via.reserve !== null);

export const quotasHold = (scene) =>
  scene.schools.flatMap(({ id, grades: [{ quotas }] }) =>
    (quotas ?? []).map(
      ([type, cap]) =>
        Object.values(scene.atPublishing.seats).filter(({ held }) => held?.schoolId === id && held.type === type)
          .length <= cap,
    ),
  );

export const frozenInputsAreUsed = ({ run, record }) => [run.snapshotHash === record.frozen.hash];
export const everyFingerprintIsPosted = ({ bundle, record }) =>
  bundle.runs.map(({ snapshotHash }, index) => snapshotHash === [record.frozen, ...record.repairs][index]?.hash);
export const wasNotRepaired = ({ bundle, record }) => (record.repairs.length === 0 ? [bundle.runs.length === 1] : []);

export const ticketsStay = ({ bundle: { runs } }) =>
  runs
    .slice(1)
    .flatMap(({ placements }) => placements.map(({ ticket }, index) => ticket === runs[0].placements[index].ticket));
export const ticketIsPosted = eachChild(
  (_, { position, ticket }, { record }) => record.tickets[position - 1] === ticket,
);
export const idGivesTicket = eachChild(
  ({ id, ticketId }, { ticket }, { seed }) => ticket === sha256(`${seed}:${ticketId ?? id}`),
);
export const idGivesNothing = eachChild(
  ({ id }, _, { seed, record }) => !record.tickets.includes(sha256(`${seed}:${id}`)),
);
export const twinsStandTogether = ({ placementOf }) => [
  Math.abs(placementOf("c0").position - placementOf("c1").position) === 1,
];

export const trialIsTrue = eachList((student, list, get, scene) =>
  list.length < 3 ? get(list) === schoolOf(rerun(scene, student, list).placements, student) : [],
);

/** Her school with a list that gets none of its own, once the nearest-school rule has had its turn. */
const afterEmptyTrial = (judge) =>
  eachList((student, list, get, scene) => {
    if (!scene.rules.nearest || get(list) !== null) return [];
    const { snapshot, placements } = rerun(scene, student, list);
    const after = placeAtNearest(snapshot, placements, scene.schools, scene.children);
    return judge(schoolOf(after, student), student, { ...scene, run: { placements: after } });
  });
export const trialGetsNoSeat = afterEmptyTrial((schoolId) => schoolId === null);
export const trialGetsNearest = afterEmptyTrial((schoolId, student, scene) => {
  const { type } = student;
  const hasRoom = ({ id, seats, quotas }) =>
    placedAt(scene, id).length < seats &&
    placedAt(scene, id).filter(({ studentId }) => studentOf(scene, studentId).type === type).length <
      (new Map(quotas).get(type) ?? Infinity);
  return schoolId !== null || !scene.market.schools.some((each) => hasRoom(each) && !barAt(student, each));
});

const eachReason = (kind, judge) =>
  eachChild((student, placement, scene) =>
    scene.results[student.id].reasons
      .filter((reason) => reason.kind === kind)
      .flatMap((reason) => {
        const standing = (id, kindOfSeat) => {
          const { position } = scene.placementOf(id);
          return scene.rules.mechanism === "serial"
            ? { tier: 0, position }
            : standingAt(studentOf(scene, id), position, kindOfSeat);
        };
        const isAhead = (other, kindOfSeat = other) =>
          compareStandings(standing(other.studentId, kindOfSeat), standing(student.id, kindOfSeat)) < 0;
        return judge(reason, placedAt(scene, reason.schoolId), { isAhead, standing, student, scene });
      }),
  );

export const hadNoSeats = eachReason(
  "no_seats",
  ({ schoolId }, _, { scene }) => scene.market.schools.find(({ id }) => id === schoolId).seats === 0,
);
export const wentToThoseAhead = eachReason(
  "cutoff",
  ({ seats }, seated, { isAhead }) => seated.length === seats && seated.every((other) => isAhead(other)),
);
export const quotaWasFull = eachReason(
  "quota",
  ({ type, cap }, seated, { student, scene }) =>
    student.type === type && seated.filter(({ studentId }) => studentOf(scene, studentId).type === type).length === cap,
);

export const wasDecidedBy = (decidedBy) =>
  eachReason("cutoff", ({ schoolId, lines }, seated, { standing, student }) =>
    lines
      .filter((line) => line.decidedBy === decidedBy)
      .map(({ reserve }) => {
        const all = seated
          .filter((other) => other.reserve === reserve)
          .map(({ studentId }) => standing(studentId, { schoolId, reserve }));
        const [last, own] = [all.sort(compareStandings).at(-1), standing(student.id, { schoolId, reserve })];
        if (decidedBy === "reserve") return all.every(({ inGroup }) => inGroup);
        if (decidedBy === "score") return last.tier === own.tier && last.score > own.score;
        return decidedBy === "group"
          ? last.tier < own.tier
          : last.tier === own.tier && last.score === own.score && last.position < own.position;
      }),
  );

export const wasTaken = (how) =>
  eachReason("taken", (reason, seated, { isAhead, student, scene }) => {
    if (reason.how !== how) return [];
    const isClosed = ({ via }) =>
      barAt(
        student,
        scene.market.schools.find(({ id }) => id === via.schoolId),
      ) !== null;
    if (how === "barred")
      return seated.some(isClosed) && seated.every((other) => isClosed(other) || isAhead(other, other.via));
    const byOwnLine = new Set(seated.map(({ via }) => via.schoolId === reason.schoolId));
    const asSaid = how === "both" ? byOwnLine.size === 2 : !byOwnLine.has(how !== "here");
    return asSaid && seated.length === reason.seats && seated.every((other) => isAhead(other, other.via));
  });

export const smallCutoffsAreHidden = eachChild(({ id }, _, { results }) =>
  results[id].reasons.map((reason) => !JSON.stringify(reason).includes('"cutoff":{')),
);

export const verifierAgrees = ({ bundle }) => [checkBundle(bundle).length === 0];
export const nearestIsNoChoice = eachChild(({ id, ranking }, placement, { atPublishing }) => {
  const { held } = atPublishing.seats[id];
  return held?.source === "nearest" && held.roundId === atPublishing.roundId
    ? placement.schoolId === null && !ranking.includes(held.schoolId)
    : [];
});
export const repairTakesNoSeat = eachChild(
  ({ id }, _, { beforeRepair, seats }) => beforeRepair[id].held?.id === seats[id].held?.id,
);
export const keepsSeatWhileWaiting = eachChild(({ id }, _, { atPublishing, seats }) => {
  const { held } = atPublishing.seats[id];
  return held && seats[id].held?.id !== held.id
    ? ["declined", "exchanged"].includes(seats[id].ended.find((seat) => seat.id === held.id).status)
    : [];
});

export const movesAddUp = eachChild(({ id }, _, { atPublishing, waits, rules }) =>
  waits[id]
    .filter(({ history }) => history.since === "lottery")
    .map(({ schoolId, place, history: { startedAt, moves } }) => {
      const forward = moves.reduce(
        (sum, { move, children }) =>
          sum + (["offered", "left", "correctedBehind"].includes(move) ? children : -children),
        0,
      );
      const first = atPublishing.waits[id].find((wait) => wait.schoolId === schoolId).place;
      return startedAt - forward === place && (startedAt === first || rules.laterRound || rules.nearest);
    }),
);

const eachOutlook = (judge) =>
  eachList((student, list, _, { choices }) =>
    listOutlook(list, choices[student.id])
      ? judge(listOutlook(list, choices[student.id]), list, choices[student.id])
      : [],
  );
export const chanceIgnoresOrder = eachOutlook(
  (outlook, list, choices) => JSON.stringify(outlook) === JSON.stringify(listOutlook(list.toSorted(), choices)),
);
export const suggestionsRaiseIt = eachOutlook(({ inTen, suggestions }, list, choices) =>
  suggestions.map(
    (each) =>
      each.inTen > inTen &&
      !list.includes(each.choice.id) &&
      listOutlook([...list, each.choice.id], choices).inTen === each.inTen,
  ),
);

export const waitingAnswerGivesNothing = (scene) =>
  scene.rules.reserves ? scene.claimants.map(({ studentId }) => !studentOf(scene, studentId).groups) : [];

/** Each move for a sibling is to a school where a child of her household holds an accepted seat, and not in the lottery. */
export const siblingsMoveOnLists = ({ bundle, children, seats, run }) =>
  bundle.year.changes
    .filter(({ sibling }) => sibling)
    .map(({ studentId, sibling, schoolId, round }) => {
      const [own, other] = [studentId, sibling].map((id) => children.find((each) => each.studentId === id));
      const inLottery =
        round === bundle.year.round &&
        run.snapshot.policy.tiers[
          tierAt(
            run.snapshot.markets[0].students.find(({ id }) => id === studentId),
            schoolId,
          ) -
            1 -
            Number(hasGuarantee(run.snapshot.policy))
        ];
      const { held, ended } = seats[sibling];
      return (
        own.address === other.address &&
        [held, ...ended].some((seat) => seat?.acceptedAt && seat.schoolId === schoolId) &&
        !(inLottery && inLottery.includes("sibling"))
      );
    });

export const wasNotEligible = eachReason("ineligible", ({ schoolId, facts, unscored }, _, { student, scene }) => {
  const { facts: hers } = scene.children.find(({ studentId }) => studentId === student.id);
  const onNoList =
    scene.atPublishing.waits[student.id].every((wait) => wait.schoolId !== schoolId) || scene.rules.laterRound;
  return (
    onNoList &&
    scene.whatIf(student.id, [schoolId]) !== schoolId &&
    facts.every((fact) => !hers.includes(fact)) &&
    (facts.length > 0 || (unscored && !student.scores))
  );
});
