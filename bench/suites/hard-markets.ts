import { writeFileSync } from "node:fs";
import path from "node:path";
import { seededRandom, shuffled } from "@/lib/domain/platform/seeded-random";
import { MECHANISMS, type MarketDocument, type StudentDocument } from "@/lib/matching";
import type { Figure } from "../figure";
import { CHOICES, generateMarket, withQuotas } from "../generate-market";
import { timeBaseline, timeFairseat } from "../time-process";

// Shapes that make a careless engine quadratic, which at these sizes would take hundreds of times the baseline.
const MOST_RATIO = 20;

function reranked(market: MarketDocument, rankingOf: (student: StudentDocument) => string[]): MarketDocument {
  return { ...market, students: market.students.map((student) => ({ ...student, ranking: rankingOf(student) })) };
}

function everyoneAlike(): MarketDocument {
  const market = generateMarket(80_000, 700);
  return reranked(market, () => market.schools.slice(0, CHOICES).map(({ id }) => id));
}

function everySchoolRanked(alike: boolean): MarketDocument {
  const market = generateMarket(5_000, 700);
  const ids = market.schools.map(({ id }) => id);
  const random = seededRandom("every school");
  return reranked(market, () => (alike ? ids : shuffled(ids, random)));
}

/** Its order is the reverse of the lottery's, so under DA every newcomer displaces someone. */
function oneHugeSchool(): MarketDocument {
  const market = generateMarket(80_000, 700);
  const priority = market.students.toSorted((a, b) => b.lottery! - a.lottery!).map(({ id }) => id);
  const schools = [...market.schools, { id: "huge", capacity: 50_000, priority }];
  return reranked({ ...market, schools }, ({ ranking }) => ["huge", ...ranking.slice(1)]);
}

const MARKETS: [name: string, make: () => MarketDocument][] = [
  ["80,000 rank alike", everyoneAlike],
  ["5,000 rank all 700", () => everySchoolRanked(false)],
  ["5,000 rank all 700 alike", () => everySchoolRanked(true)],
  ["One school of 50,000 seats", oneHugeSchool],
  ["One school of 50,000 seats, quotas", () => withQuotas(oneHugeSchool())],
];

export default function* hardMarkets(scratch: string): Generator<Figure> {
  const file = path.join(scratch, "market.json");
  const result = path.join(scratch, "assignment.json");
  for (const [name, make] of MARKETS) {
    writeFileSync(file, JSON.stringify(make()));
    const baseline = timeBaseline(file);
    const ratios = MECHANISMS.map((mechanism) => ({
      match: timeFairseat(["match", file, "--mechanism", mechanism], result).milliseconds / baseline,
      verify:
        timeFairseat(["verify", "--market", file, "--assignment", result, "--mechanism", mechanism]).milliseconds /
        baseline,
    }));
    for (const command of ["match", "verify"] as const) {
      yield {
        work: `${name}: ${command}`,
        measured: MECHANISMS.map((mechanism, index) => `${mechanism} ${ratios[index]![command].toFixed(1)} ×`).join(
          ", ",
        ),
        target: `${MOST_RATIO} ×`,
        met: ratios.every((ratio) => ratio[command] <= MOST_RATIO),
      };
    }
  }
}
