import { readFileSync } from "node:fs";
import { inviteGuardian } from "@/lib/server/applications/guardians";
import { saveAddress } from "@/lib/server/applications/home";
import { saveRanking } from "@/lib/server/applications/ranking";
import { claimSibling } from "@/lib/server/applications/siblings";
import { addChild } from "@/lib/server/applications/start-application";
import { asGuardian } from "@/lib/server/applications/with-child";
import { setWithdrawn } from "@/lib/server/applications/withdraw";
import { north } from "@/test/support/district";
import { child, guardian, seedRound } from "@/test/support/rounds";
import { applyLate } from "@/test/support/seats";
import { addHomeToDistrict, HOME, SCHOOLS } from "./support/family";
import { expect, expectAccessible, test } from "./support/fixtures";

const EMAIL = "parent@example.org";
const own = (id, ranking, rest) =>
  child(id, ranking, { guardianEmail: EMAIL, address: HOME.address, home: north(0), ...rest });
const siblingAt = (id, school, ranking = [school]) => child(id, ranking, { siblingSchools: [school] });

/** One household with a child in every state that a family can meet. */
async function seedHousehold() {
  await addHomeToDistrict();
  const schools = SCHOOLS.map((school) => ({ ...school, grades: [{ ...school.grades[0], previousApplicants: 9 }] }));
  const rivals = [siblingAt("X", "Far"), siblingAt("Y", "Mid")];
  const rounds = [
    await seedRound({
      name: "Published",
      schools,
      state: "published",
      children: [own("Leo", ["Far", "Mid", "Near"]), own("Una", ["Far"]), ...rivals],
    }),
    await seedRound({
      name: "Traded",
      schools,
      state: "published",
      policy: { mechanism: "ttc" },
      children: [own("Tia", ["Far", "Mid"]), siblingAt("X", "Far"), siblingAt("Y", "Mid", ["Near"])],
    }),
    await seedRound({ name: "Frozen", schools, state: "frozen", children: [own("Fay", ["Near"]), own("Max", [])] }),
    await seedRound({
      name: "School year",
      schools,
      children: [
        own("Maya", ["Far", "Near"], { birthDate: "2021-01-01" }),
        own("Mila", ["Far"], { birthDate: "2021-01-01" }),
        own("Walt", []),
        child("Ivy", []),
      ],
    }),
  ];
  const ids = Object.assign({}, ...rounds.map((round) => round.ids));
  const open = rounds[3].roundId;
  const parent = await guardian(EMAIL);
  ids.New = await addChild(parent, open, {
    firstName: "Nina",
    lastName: "Invented",
    birthDate: "2021-05-05",
    grade: "K",
    claimedSchool: "",
  });
  await saveAddress(parent, ids.New, { address: "9 Unknown Lane" });
  await saveRanking(parent, ids.Maya, { ranking: ["Near", "Far"], version: 0 });
  await claimSibling(parent, ids.Maya, {
    firstName: "Leo",
    lastName: "Invented",
    birthDate: "2015-01-01",
    schoolId: "Mid",
  });
  await inviteGuardian(parent, ids.Maya, { email: "other@example.org" }, "en");
  await inviteGuardian(await guardian("ivy@example.org"), ids.Ivy, { email: EMAIL }, "en");
  await setWithdrawn(asGuardian(parent, ids.Walt), true);
  ids.Late = await applyLate(rounds[0].roundId, "Lou", ["Far"], { email: EMAIL });
  return { ids, open, published: rounds[0].roundId, traded: rounds[1].roundId };
}

function screens({ ids, open, published, traded }, text) {
  const of = (name, page = "") => `/family/${ids[name]}${page}`;
  const click = (name) => (page) => page.getByRole("button", { name, exact: true }).click();
  const see = (page, selector) => expect(page.locator(selector).first()).toBeVisible();
  const mapShown = (page) => see(page, ".leaflet-control-zoom");
  const unfold = (page) =>
    page.locator("details").evaluateAll((all) => all.forEach((details) => (details.open = true)));
  const withErrors = async (page) => {
    await page.locator("main button[type=submit]").click();
    await see(page, "main [role=alert]");
  };
  return {
    welcome: ["/"],
    "sign-in": ["/sign-in", withErrors],
    code: ["/sign-in/code?email=a@example.org&wrong=1"],
    "not-found": ["/nowhere"],
    "how-da": [
      "/how-it-works",
      async (page) => {
        await page.waitForLoadState("networkidle");
        await click(text.example.next)(page);
        await click(text.example.next)(page);
      },
    ],
    "how-ttc": [`/how-it-works?round=${traded}`],
    rounds: ["/rounds"],
    record: [`/rounds/${traded}`, unfold],
    "record-open": [`/rounds/${open}`],
    finder: ["/schools?view=map", mapShown],
    "finder-empty": ["/schools?child=none&q=zzz"],
    school: [
      `/schools/${open}/Near?view=map`,
      async (page) => {
        await mapShown(page);
        await unfold(page);
      },
    ],
    children: ["/family"],
    add: ["/family/add", withErrors],
    "add-known": [`/family/add?round=${open}&child=${ids.Una}`],
    "add-late": [`/family/add?round=${published}`],
    letter: ["/family/letter"],
    tasks: [of("Maya")],
    "tasks-missed": [of("Max")],
    "tasks-withdrawn": [of("Walt")],
    details: [of("Maya", "/details")],
    home: [
      of("Maya", "/home"),
      async (page) => {
        await page.waitForLoadState("networkidle");
        await page.getByLabel(text.home.label).fill("12 elm");
        await see(page, "main button[dir=auto]");
      },
    ],
    pin: [of("New", "/home/pin"), mapShown],
    siblings: [of("Maya", "/siblings")],
    "sibling-add": [of("Maya", "/siblings/add")],
    rank: [of("Maya", "/rank"), (page) => page.locator("[aria-expanded]").first().click()],
    "rank-empty": [of("New", "/rank"), (page) => expect(page.getByRole("searchbox")).toBeEnabled()],
    check: [of("Maya", "/check")],
    receipt: [of("Mila", "/receipt")],
    "receipt-frozen": [of("Fay", "/receipt")],
    guardians: [of("Maya", "/guardians")],
    twins: [of("Maya", "/twins")],
    withdraw: [of("Maya", "/withdraw")],
    "result-waiting": [of("Fay", "/result")],
    result: [
      of("Leo", "/result"),
      async (page) => {
        await unfold(page);
        await click(text.lottery.run)(page);
        await expect(page.getByText(text.lottery.passed, { exact: true })).toHaveCount(4);
      },
    ],
    waiting: [of("Una", "/waiting"), unfold],
    "rank-late": [of("Late", "/rank"), (page) => expect(page.getByRole("searchbox")).toBeEnabled()],
    "waiting-late": [of("Late", "/waiting"), unfold],
    "result-ttc": [of("Tia", "/result"), unfold],
    "result-unplaced": [of("Una", "/result")],
    try: [
      of("Leo", "/try"),
      async (page) => {
        await click(text.trial.run)(page);
        await expect(page.getByText(text.trial.unchanged)).toBeVisible();
      },
    ],
  };
}

// A window of 1280 px at 200% zoom lays a page out as 640 px does, and at 400% as 320 px.
for (const [locale, width] of [
  ["en", 1280],
  ["es", 320],
  ["ar", 640],
  ...(process.env.SCREENSHOTS
    ? [
        ["en", 360],
        ["ar", 360],
      ]
    : []),
]) {
  test(`every family page is accessible in ${locale} at ${width} px`, async ({ pageAs }) => {
    const text = JSON.parse(readFileSync(`lib/messages/${locale}.json`, "utf8"));
    const household = await seedHousehold();
    const page = await pageAs(EMAIL, { locale, viewport: { width, height: 800 }, reducedMotion: "reduce" });
    const faults = [];
    page.on("pageerror", (error) => faults.push(`${page.url()}: ${error.message}`));
    page.on(
      "console",
      (message) =>
        /MISSING_MESSAGE|FORMATTING_ERROR|Content Security/.test(message.text()) && faults.push(message.text()),
    );

    for (const [name, [path, prepare]] of Object.entries(screens(household, text))) {
      await page.goto(path);
      expect(page.url(), name).toContain(path.split("?")[0]);
      await prepare?.(page);
      await expectAccessible(page, `${name}-${locale}`);
    }
    expect(faults).toEqual([]);
  });
}
