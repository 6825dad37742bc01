import { mkdtempSync } from "node:fs";
import path from "node:path";
import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import type { School } from "@/lib/domain/schools/school";
import { median, type Figure } from "../figure";
import { NEEDS_NEW_YORK, newYorkSchools, startBenchPortal } from "../portal";
import { seedOpenRound, takeToResults, type Family } from "../seed-round";
import { sendRequests, type Burst, type Call } from "../send-requests";

interface Load {
  name: string;
  prepare?: (roundId: number) => Promise<void>;
  call(family: Family): Omit<Call, "cookie">;
  baseline: Omit<Call, "cookie">;
  leastShare: number;
  /** All turns together must not need more families than the smaller round has. */
  callsPerTurn: number;
}

const SIZES = [8000, 80_000];
const WARM_UPS = 2;
const TURNS = 5;
const MOST_SLOWING = 1.25;

const LOADS: Record<string, Load> = {
  save: {
    name: "Saving a ranking",
    call: ({ applicationId, ranking }) => ({
      path: `/api/children/${applicationId}/ranking`,
      body: JSON.stringify({ ranking: ranking.toReversed(), version: 0 }),
      expected: '"version":1',
    }),
    baseline: { path: "/api/ping", expected: '"ok":true' },
    leastShare: 0.35,
    callsPerTurn: 1100,
  },
  result: {
    name: "The result page",
    prepare: takeToResults,
    // The lottery's public value comes last on the page.
    call: ({ applicationId }) => ({ path: `/family/${applicationId}/result`, expected: "1 2 3" }),
    baseline: { path: "/ping", expected: "</html>" },
    leastShare: 0.6,
    callsPerTurn: 150,
  },
};

const percent = (share: number): string => `${(share * 100).toFixed(0)}%`;
const rateOf = (bursts: Burst[]): number => median(bursts.map(({ perSecond }) => perSecond));
const errorsOf = (bursts: Burst[]): number => bursts.reduce((sum, { errors }) => sum + errors, 0);

function describe(bursts: Burst[]): string {
  const times = bursts.flatMap(({ milliseconds }) => milliseconds).sort((a, b) => a - b);
  const p95 = times[Math.floor(times.length * 0.95)]!;
  return `${rateOf(bursts).toFixed(0)} a second, 95% within ${p95.toFixed(0)} ms, ${errorsOf(bursts)} errors in ${times.length}`;
}

/** The load and its baseline take turns, so that both meet the same moods of the machine. */
async function measure(
  scratch: string,
  schools: School[],
  load: Load,
  size: number,
): Promise<Record<"empty" | "real", Burst[]>> {
  const portal = await startBenchPortal(mkdtempSync(path.join(scratch, "load-")));
  try {
    const { roundId, families } = await seedOpenRound(schools, size);
    await load.prepare?.(roundId);
    // Or autovacuum would do this in the middle of a turn.
    await db().execute(sql`vacuum analyze`);
    const empty: Burst[] = [];
    const real: Burst[] = [];
    for (let turn = 0; turn < WARM_UPS + TURNS; turn++) {
      const batch = families.splice(0, load.callsPerTurn);
      const send = (call: Load["call"]) =>
        sendRequests(
          portal.url,
          batch.map((family) => ({ ...call(family), cookie: family.cookie })),
        );
      empty.push(await send(() => load.baseline));
      real.push(await send(load.call));
    }
    return { empty: empty.slice(WARM_UPS), real: real.slice(WARM_UPS) };
  } finally {
    await portal.stop();
  }
}

async function* compare(scratch: string, schools: School[], load: Load, sizes: number[]): AsyncGenerator<Figure> {
  const shares: number[] = [];
  for (const size of sizes) {
    const { empty, real } = await measure(scratch, schools, load, size);
    const share = rateOf(real) / rateOf(empty);
    shares.push(share);
    const stored = `${size.toLocaleString("en")} applicants`;
    yield { work: `${load.baseline.path}, ${stored}`, measured: describe(empty) };
    yield {
      work: `${load.name}, ${stored}`,
      measured: `${percent(share)}: ${describe(real)}`,
      target: `${percent(load.leastShare)}, no errors`,
      met: share >= load.leastShare && errorsOf([...empty, ...real]) === 0,
    };
  }
  const [small, large] = shares;
  if (small === undefined || large === undefined) return;
  yield {
    work: `${load.name}, time at the larger size, each against its baseline`,
    measured: `${(small / large).toFixed(2)} ×`,
    target: `${MOST_SLOWING} ×`,
    met: small / large <= MOST_SLOWING,
  };
}

/** Deadline night and results morning. A part is `save` or `result`, and may name one size: `save-8000`. */
export default async function* load(scratch: string, part?: string): AsyncGenerator<Figure> {
  const [name, size] = part?.split("-") ?? [];
  const loads = Object.entries(LOADS).filter(([key]) => !name || key === name);
  const sizes = SIZES.filter((each) => !size || each === Number(size));
  if (loads.length === 0 || sizes.length === 0)
    throw new Error("Choose save or result, alone or with -8000 or -80000.");
  const newYork = await newYorkSchools();
  if (!newYork) return yield { work: "load", measured: NEEDS_NEW_YORK };
  for (const [, each] of loads) yield* compare(scratch, newYork.schools, each, sizes);
}
