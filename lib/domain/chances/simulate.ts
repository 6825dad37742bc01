import type { Applicant } from "@/lib/domain/applications/applicant";
import { isRestricted } from "@/lib/domain/applications/eligibility";
import { toMarketDocument } from "@/lib/domain/lottery/market-document";
import { buildSnapshot, type Fixed } from "@/lib/domain/lottery/snapshot";
import type { SnapshotMarket, SnapshotStudent } from "@/lib/domain/lottery/snapshot-types";
import { type Random, seededRandom } from "@/lib/domain/platform/seeded-random";
import { standingAt } from "@/lib/domain/results/explain";
import type { SeatKind } from "@/lib/domain/results/outcome-types";
import type { Policy, PublishableMechanism } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";
import type { SnapshotSchool } from "@/lib/domain/schools/seat-rules";
import { placeKey } from "@/lib/domain/seats/seats";
import { match, readMarket } from "@/lib/matching";
import { poolName } from "@/lib/matching/cutoffs";
import { NONE } from "@/lib/matching/market";

/**
 * The weakest place that won a seat in one simulated lottery. `at` is the school whose line it was in, which under TTC need
 * not be the seat's own. `luck` is the lottery position as a share of the grade.
 */
export type Reach = [at: string, reserve: string | null, level: number, luck: number];

/** How one school ended. A type is in `capped` if its quota filled, and `lines` is null if seats were left. */
export interface SimulatedSchool {
  lines: Reach[] | null;
  capped?: [type: string, lines: Reach[]][];
}

/** One grade's simulated lotteries. They come from resampled lists and invented lottery numbers, so they describe no child. */
export interface GradeModel {
  grade: string;
  runs: number;
  /** The schools that not every child is eligible for. */
  restricted: Pick<SnapshotSchool, "id" | "requires" | "scored">[];
  /** For each school with data, how it ended in each run. */
  schools: [id: string, ends: SimulatedSchool[]][];
}

type Placed = Pick<SnapshotStudent, "tiers" | "baseTier" | "groups">;
const OUTSIDE_RESERVE = 1000;

/** Her group in one line, as one number; the lower stands first. */
export function levelAt(student: Placed, mechanism: PublishableMechanism, kind: SeatKind): number {
  if (mechanism === "serial") return 0;
  const { tier, inGroup } = standingAt(student, 0, kind);
  return tier + (inGroup === false ? OUTSIDE_RESERVE : 0);
}

function weakestOf(winners: Reach[]): Reach[] {
  const weakest = new Map<string, Reach>();
  for (const reach of winners) {
    const [at, reserve, level, luck] = reach;
    const other = weakest.get(`${reserve} ${at}`);
    if (!other || (level - other[2] || luck - other[3]) > 0) weakest.set(`${reserve} ${at}`, reach);
  }
  return [...weakest.values()];
}

function simulateOnce(past: SnapshotMarket, policy: Policy, random: Random): SimulatedSchool[] {
  const { mechanism } = policy;
  const count = past.students.length;
  // The sample is in random order already, so its order is the lottery.
  const students = past.students.map((_, place) => ({
    ...past.students[Math.floor(random() * count)]!,
    id: String(place),
  }));
  const market = readMarket(
    toMarketDocument(
      { ...past, students },
      policy,
      students.map((_, place) => ({ position: place + 1 })),
    ),
  );
  const { pool, via = pool } = match(market, mechanism);
  const winners = past.schools.map((): { type?: string; reach: Reach }[] => []);
  students.forEach((student, place) => {
    if (pool[place] === NONE) return;
    const kind = poolName(market, via[place]!);
    const luck = Math.round((1000 * (place + 1)) / (count + 1)) / 1000;
    winners[market.pools.school[pool[place]!]!]!.push({
      type: student.type,
      reach: [kind.schoolId, kind.reserve, levelAt(student, mechanism, kind), luck],
    });
  });
  return past.schools.map(({ seats, quotas = [] }, school) => {
    const won = winners[school]!;
    const capped = quotas.flatMap(([type, cap]): NonNullable<SimulatedSchool["capped"]> => {
      const ofType = won.filter((each) => each.type === type);
      return ofType.length < cap ? [] : [[type, weakestOf(ofType.map(({ reach }) => reach))]];
    });
    return {
      lines: won.length < seats ? null : weakestOf(won.map(({ reach }) => reach)),
      ...(capped.length > 0 && { capped }),
    };
  });
}

/** An earlier year's applicants, with the schools that they could choose from. */
export interface PastDemand {
  applicants: Applicant[];
  /** Null if they were this round's. */
  schools: Pick<School, "id" | "grades">[] | null;
}

/** In a large district one lottery is much like the next, and each takes longer. */
const runsFor = (children: number): number => (children > 20_000 ? 24 : 80);

/**
 * Runs the round's own mechanism and policy many times, on its seats and on samples of the earlier applicants. A grade that
 * had none is left out, and so is a school that they could not have chosen. The same inputs give the same models.
 */
export function* simulateRound(
  schools: School[],
  policy: Policy,
  past: PastDemand,
  fixed: Pick<Fixed, "school" | "streets"> = {},
): Generator<GradeModel> {
  const offered = new Set(
    schools.flatMap(({ id, grades }) => grades.map(({ grade }) => placeKey({ grade, schoolId: id }))),
  );
  const applicants = past.applicants.map((applicant, place) => ({
    ...applicant,
    ...{ studentId: String(place), ticketGroup: null, lost: false },
    ranking: applicant.ranking.filter((schoolId) => offered.has(placeKey({ grade: applicant.grade, schoolId }))),
  }));
  // Nobody knows this year's scores. A scored school is simulated by lottery, so that it draws off its share, and gets no figure.
  const scored = new Set(schools.filter((school) => school.scored).map(({ id }) => id));
  const { markets } = buildSnapshot(
    schools.map((school) => ({ ...school, scored: false })),
    applicants,
    { ...policy, tickets: undefined },
    fixed,
  );
  for (const market of markets.filter(({ students }) => students.length > 0)) {
    const { grade } = market;
    const random = seededRandom(`chances of ${grade}`);
    const runs = Array.from({ length: runsFor(market.students.length) }, () => simulateOnce(market, policy, random));
    const listed = new Set(market.students.flatMap(({ ranking }) => ranking));
    const hadSeats = past.schools?.filter(({ grades }) =>
      grades.some((each) => each.grade === grade && each.seats > 0),
    );
    const known = hadSeats && new Set([...listed, ...hadSeats.map(({ id }) => id)]);
    const ends = market.schools.map(({ id }, school): GradeModel["schools"][number] => [
      id,
      runs.map((run) => run[school]!),
    ]);
    const restricted = market.schools
      .map(({ id, requires }) => ({ id, requires, scored: scored.has(id) || undefined }))
      .filter(isRestricted);
    yield {
      grade,
      runs: runs.length,
      restricted,
      schools: ends.filter(([id]) => !scored.has(id) && (known?.has(id) ?? true)),
    };
  }
}
