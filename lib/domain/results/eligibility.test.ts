import { describe, expect, test } from "vitest";
import { buildSnapshot } from "@/lib/domain/lottery/snapshot";
import { seededRandom, shuffled } from "@/lib/domain/platform/seeded-random";
import { sha256 } from "@/lib/domain/platform/sha256";
import { DEFAULT_POLICY, PUBLISHABLE_MECHANISMS } from "@/lib/domain/rounds/policy";
import { verify } from "@/lib/matching";
import { applicant, school } from "@/test/support/district";
import { everyRanking, rankOf } from "@/test/support/small-markets";
import { runRound } from "./run-round";
import { prepareWhatIf } from "./what-if";

const IDS = ["A", "B", "C"];

/** Up to seven children and three schools, some of which require a fact or are scored. */
function invent(seed, mechanism) {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const schools = IDS.map((id) =>
    school(id, {
      scored: mechanism !== "serial" && random() < 0.4,
      grades: [
        {
          grade: "K",
          seats: pick([1, 1, 2]),
          quotas: null,
          previousApplicants: null,
          requiredFacts: pick([undefined, undefined, ["resident"], ["resident", "deaf"]]),
        },
      ],
    }),
  );
  const applicants = Array.from({ length: pick([3, 5, 7]) }, (_, index) =>
    applicant(`c${index}`, {
      ranking: shuffled(IDS, random).slice(0, pick([1, 2, 3, 3])),
      facts: ["resident", "deaf"].filter(() => random() < 0.7),
      siblingSchools: IDS.filter(() => random() < 0.25),
      scores: IDS.filter(() => random() < 0.7).map((id) => [id, pick([-1, 0, 70.5, 70.5, 90])]),
      overrides: random() < 0.2 ? [{ schoolId: pick(IDS), criterion: "deaf", met: random() < 0.5 }] : [],
    }),
  );
  const policy = {
    ...DEFAULT_POLICY,
    mechanism,
    tiers: [["sibling"]],
    facts: [{ id: "deaf", label: "Deaf", schools: null }],
  };
  return { schools, applicants, policy, seed };
}

/** The rules as the manual words them, sharing nothing with the engine. */
function plainly({ schools, applicants, policy: { mechanism }, seed }) {
  const score = (child, { id, scored }) => (scored ? new Map(child.scores).get(id) : 0);
  const has = (child, at, fact) =>
    child.overrides.find((each) => each.schoolId === at.id && each.criterion === fact)?.met ??
    child.facts.includes(fact);
  const may = (child, at) =>
    score(child, at) !== undefined && (at.grades[0].requiredFacts ?? []).every((fact) => has(child, at, fact));
  const byLottery = applicants.toSorted((a, b) =>
    sha256(`${seed}:${a.studentId}`) < sha256(`${seed}:${b.studentId}`) ? -1 : 1,
  );
  const line = (at) =>
    byLottery
      .filter((child) => may(child, at))
      .sort((a, b) =>
        mechanism === "serial"
          ? 0
          : b.siblingSchools.includes(at.id) - a.siblingSchools.includes(at.id) || score(b, at) - score(a, at),
      );
  const wishes = new Map(
    applicants.map((child) => [
      child,
      child.ranking.map((id) => schools.find((at) => at.id === id)).filter((at) => may(child, at)),
    ]),
  );
  const seat = new Map();
  if (mechanism === "ttc") {
    const isOpen = (at) => [...seat.values()].filter((each) => each === at).length < at.grades[0].seats;
    const best = (child) => wishes.get(child).find(isOpen);
    for (let left; (left = applicants.filter((child) => !seat.has(child))).length > 0;) {
      const stuck = left.find((child) => !best(child));
      const trail = stuck ? [] : [left[0]];
      if (stuck) seat.set(stuck, undefined);
      while (trail.length > 0 && new Set(trail).size === trail.length)
        trail.push(line(best(trail.at(-1))).find((child) => !seat.has(child)));
      for (const [child, at] of trail.slice(trail.indexOf(trail.at(-1)) + 1).map((child) => [child, best(child)]))
        seat.set(child, at);
    }
  } else {
    const turnedAway = () =>
      schools.flatMap((at) =>
        line(at)
          .filter((child) => wishes.get(child)[0] === at)
          .slice(at.grades[0].seats),
      );
    for (let losers; (losers = turnedAway()).length > 0;) for (const child of losers) wishes.get(child).shift();
    for (const [child, [at]] of wishes) seat.set(child, at);
  }
  return applicants.map((child) => seat.get(child)?.id ?? null);
}

describe.each(PUBLISHABLE_MECHANISMS)("eligibility and scores under %s", (mechanism) => {
  const rounds = Array.from({ length: 300 }, (_, index) => invent(`${mechanism} ${index}`, mechanism)).map((round) => ({
    ...round,
    snapshot: buildSnapshot(round.schools, round.applicants, round.policy),
  }));

  test("agree with a plain implementation, and count choices on the family's own list", () => {
    for (const round of rounds) {
      const { placements } = runRound(round.snapshot, round.seed);
      expect(
        placements.map(({ schoolId }) => schoolId),
        round.seed,
      ).toEqual(plainly(round));
      expect(placements.map(({ choice }, index) => round.applicants[index].ranking[choice - 1] ?? null)).toEqual(
        plainly(round),
      );
    }
  });

  test("leave honesty safe", () => {
    for (const { snapshot, seed, applicants } of rounds) {
      const whatIf = prepareWhatIf(snapshot, "K", seed);
      for (const child of applicants) {
        const honest = rankOf(child, whatIf(child.studentId, child.ranking));
        expect(
          everyRanking(IDS).filter((list) => rankOf(child, whatIf(child.studentId, list)) < honest),
          seed,
        ).toEqual([]);
      }
    }
  });
});

test("a round by lottery order alone refuses scores, and any round an unknown fact", () => {
  const { applicants, policy } = invent("refusals", "da");
  const at = (rest, requiredFacts) => [
    school("A", { ...rest, grades: [{ grade: "K", seats: 1, quotas: null, requiredFacts }] }),
  ];
  expect(() => buildSnapshot(at({ scored: true }), [], { ...policy, mechanism: "serial" })).toThrow(
    "uses no priorities",
  );
  expect(() => buildSnapshot(at({}, ["tall"]), applicants, policy)).toThrow('requires "tall"');
});

test("the verifier names a child who is placed where she is not eligible", () => {
  const market = {
    schools: [{ id: "A", capacity: 1, eligible: ["b"] }],
    students: ["a", "b"].map((id, lottery) => ({ id, lottery, ranking: ["A"] })),
  };
  expect(
    verify(
      market,
      [
        ["a", "A"],
        ["b", null],
      ],
      "da",
    )[0].message,
  ).toContain("not eligible");
  expect(
    verify(
      market,
      [
        ["a", null],
        ["b", "A"],
      ],
      "da",
    ),
  ).toEqual([]);
});
