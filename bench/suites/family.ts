import { chromium, type BrowserContext, type Page } from "@playwright/test";
import { db, one } from "@/db/client";
import { rounds, years } from "@/db/schema";
import { DEFAULT_POLICY } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";
import { COMMAND_LINE } from "@/lib/server/access/actor";
import { sessionCookie } from "@/lib/server/access/sessions";
import { storeListed, type ListedChild } from "@/lib/server/applications/store-applications";
import { storeSchools } from "@/lib/server/schools/store-schools";
import { closeRound } from "@/lib/server/steps/close-round";
import { drawLottery } from "@/lib/server/steps/draw-lottery";
import { freezeRound } from "@/lib/server/steps/freeze-round";
import { matchRound } from "@/lib/server/steps/match-round";
import { openRound } from "@/lib/server/steps/open-round";
import { publishRound } from "@/lib/server/steps/publish-round";
import { median, type Figure } from "../figure";
import { NEEDS_NEW_YORK, newYorkSchools, sessionFor, startBenchPortal } from "../portal";

const EMAIL = "parent@example.org";
const MOST_KILOBYTES = 90;
const MOST_MS = 200;
const MOVES = 7;

async function roundWithFullList(schools: School[]): Promise<{ roundId: number; child: string }> {
  const child: ListedChild = {
    studentId: "1",
    grade: "9",
    firstName: "Kim",
    lastName: "Invented",
    birthDate: null,
    guardianEmail: EMAIL,
    address: "1 Invented Street",
    home: schools[0]!.location,
    ranking: schools.map(({ id }) => id),
    type: null,
    currentSchool: null,
    ticketGroup: null,
    siblingSchools: [],
    walkZoneSchools: [],
    facts: [],
  };
  const made = await db().transaction(async (tx) => {
    const closesAt = new Date(Date.now() + 86_400_000);
    const year = one(await tx.insert(years).values({ name: "Bench" }).returning());
    const { id } = one(
      await tx
        .insert(rounds)
        .values({ yearId: year.id, name: "Bench", policy: DEFAULT_POLICY, closesAt, publicSource: "Dice" })
        .returning(),
    );
    await storeSchools(tx, id, schools);
    return { roundId: id, child: `/family/${one(await storeListed(tx, id, [child]))}` };
  });
  await openRound(COMMAND_LINE, made.roundId);
  return made;
}

async function scriptKilobytes(context: BrowserContext, path: string): Promise<number> {
  const page = await context.newPage();
  await page.goto(path, { waitUntil: "networkidle" });
  if (!page.url().includes(path)) throw new Error(`${path} led to ${page.url()}`);
  const bytes = await page.evaluate(() =>
    (performance.getEntriesByType("resource") as PerformanceResourceTiming[])
      .filter(({ name }) => /\.js(\?|$)/.test(name))
      .reduce((sum, entry) => sum + entry.encodedBodySize, 0),
  );
  await page.close();
  return bytes / 1000;
}

/** From a key or a click on a row's control to the first frame that is painted after it. */
async function timeMove(page: Page, row: number, selector: string, key?: string): Promise<number> {
  const control = page.locator("li.rank-row").nth(row).locator(selector);
  await control.focus();
  // Lets the last move's save finish, and this row be painted.
  await page.waitForTimeout(1200);
  return control.evaluate(async (element: HTMLElement, key) => {
    const place = (): string | null => document.activeElement!.closest("li")!.firstElementChild!.textContent;
    const [before, start] = [place(), performance.now()];
    if (key) element.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    else element.click();
    do await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    while (place() === before);
    return performance.now() - start;
  }, key);
}

export default async function* family(scratch: string): AsyncGenerator<Figure> {
  const newYork = await newYorkSchools();
  if (!newYork) return yield { work: "family pages", measured: NEEDS_NEW_YORK };
  const { schools } = newYork;
  const portal = await startBenchPortal(scratch);
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH });
  try {
    const done = await roundWithFullList(schools);
    for (const move of [closeRound, freezeRound]) await move(COMMAND_LINE, done.roundId);
    await drawLottery(COMMAND_LINE, done.roundId, "1");
    for (const move of [matchRound, publishRound]) await move(COMMAND_LINE, done.roundId);
    const { roundId, child } = await roundWithFullList(schools);

    const context = await browser.newContext({ baseURL: portal.url, viewport: { width: 360, height: 740 } });
    await context.addCookies([{ name: sessionCookie().name, value: await sessionFor(EMAIL), url: portal.url }]);
    const empty = await scriptKilobytes(context, "/ping");
    yield { work: "Script of the empty page", measured: `${empty.toFixed(0)} KB` };

    const paths = [
      ...[
        "/",
        "/sign-in",
        "/how-it-works",
        "/schools",
        `/schools/${roundId}/${schools[0]!.id}`,
        "/rounds",
        "/family",
        "/family/add",
        "/family/letter",
      ],
      ...[
        "",
        "/details",
        "/home",
        "/siblings",
        "/siblings/add",
        "/rank",
        "/check",
        "/receipt",
        "/guardians",
        "/withdraw",
      ].map((page) => child + page),
      ...["/result", "/try"].map((page) => done.child + page),
    ];
    for (const path of paths) {
      const more = (await scriptKilobytes(context, path)) - empty;
      yield {
        work: `More script on ${path.replace(/[0-9a-f-]{36}/, "ID")}`,
        measured: `${more.toFixed(0)} KB`,
        target: `${MOST_KILOBYTES} KB`,
        met: more <= MOST_KILOBYTES,
      };
    }

    const page = await context.newPage();
    await page.goto(`${child}/rank`, { waitUntil: "networkidle" });
    await (await context.newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 4 });
    const moves = [
      ["one place up", 350, ".rank-up", undefined],
      ["one place down", 350, ".rank-down", undefined],
      ["from last to first", schools.length - 1, "[data-handle]", "Home"],
      ["from first to last", 0, "[data-handle]", "End"],
    ] as const;
    for (const [name, row, selector, key] of moves) {
      const times: number[] = [];
      while (times.length < MOVES) times.push(await timeMove(page, row, selector, key));
      const measured = `${median(times).toFixed(0)} ms (slowest ${Math.max(...times).toFixed(0)})`;
      yield {
        work: `A move ${name} of ${schools.length}, processor slowed 4 ×`,
        measured,
        target: `${MOST_MS} ms`,
        met: median(times) <= MOST_MS,
      };
    }
  } finally {
    await browser.close();
    await portal.stop();
  }
}
