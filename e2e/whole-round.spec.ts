import { createHash } from "node:crypto";
import { db } from "@/db/client";
import { applications } from "@/db/schema";
import { north } from "@/test/support/district";
import { addHomeToDistrict, dragToTop, expectOrder, startApplication, storedChild, submitList } from "./support/family";
import { expect, test } from "./support/fixtures";
import { importFile } from "./support/imports";
import {
  closeByClicking,
  createByClicking,
  drawByClicking,
  freezeByClicking,
  matchByClicking,
  openByClicking,
  publishByClicking,
} from "./support/office";
import { signInByMail } from "./support/sign-in";

const at = (miles) => Object.values(north(miles)).join();
const SCHOOLS = `school_id,name,grade,seats,latitude,longitude
Near,Near School,K,1,${at(0.5)}
Mid,Mid School,K,1,${at(2)}
Far,Far School,K,1,${at(3)}`;

// Zoë walks to Near and ranks Far, Mid, Near. Tiers alone decide, so the lottery cannot change the result.
// Under DA, X takes Far and Z turns her away from Mid; she then takes Near from Y, who takes Mid from Z.
// Under TTC, she and Y are each first in line at the school that the other wants, and they trade.
const OTHERS = `student_id,grade,sibling_schools,walk_zone_schools,choice_1,choice_2
X,K,Far,,Far,
Y,K,Mid,,Near,Mid
Z,K,,Mid,Mid,`;

// A school of one seat shows no cutoff, which would be another child's lottery number.
const EXPECTED = {
  "Deferred acceptance": (zoe) => ({
    school: "Near School",
    cards: [
      ...["Choice 1Far", "Choice 2Mid"].map(
        (choice) =>
          new RegExp(
            `${choice} School\\D*higher priority group\\D*Group 4 \\(Everyone else\\), lottery number ${zoe}\\.$`,
          ),
      ),
      new RegExp(`Near School.*place in its line: Group 3 \\(Walk zone\\), lottery number ${zoe}`),
    ],
  }),
  "Top trading cycles": (zoe) => ({
    school: "Mid School",
    cards: [
      "Choice 1Far SchoolIts one seat went to a child ahead of Zoë in this school's line.",
      new RegExp(
        `Mid School.*trading a place in the line at Near School: Group 3 \\(Walk zone\\), lottery number ${zoe}`,
      ),
    ],
  }),
};

for (const [mechanism, expected] of Object.entries(EXPECTED)) {
  test(`a whole round under ${mechanism}, from a new family's sign-in to its reasons`, async ({
    page,
    pageAs,
    smtp,
  }) => {
    await addHomeToDistrict();
    const admin = await pageAs("admin@example.org", { role: "admin" });
    await createByClicking(admin, "Next year", mechanism);
    await importFile(admin, "Schools", { name: "schools.csv", text: SCHOOLS });
    await importFile(admin, "Applications", { name: "applications.csv", text: OTHERS });
    await openByClicking(admin);

    await signInByMail(page, smtp, "new-family@example.org");
    const id = await startApplication(page);
    await page.getByRole("button", { name: "Add all 3" }).click();
    await dragToTop(page, 1);
    await expectOrder(page, ["Mid", "Near", "Far"]);
    await dragToTop(page, 2);
    await expectOrder(page, ["Far", "Mid", "Near"]);
    await submitList(page);

    await closeByClicking(admin);
    await freezeByClicking(admin);
    await page.reload();
    await expect(page.getByText("This is the list that went into the lottery.")).toBeVisible();
    const seed = await drawByClicking(admin);
    await matchByClicking(admin);
    await page.goto(`/family/${id}/result`);
    await expect(page.getByText("Results are not ready yet")).toBeVisible();
    expect(await page.content()).not.toMatch(/(Near|Mid|Far) School/);
    expect(smtp.mails.map(({ subject }) => subject).join()).not.toContain("result");

    await publishByClicking(admin);
    const ticket = ({ lotteryId }) => createHash("sha256").update(`${seed}:${lotteryId}`).digest("hex");
    const hers = ticket(await storedChild(id));
    const position = (await db().select().from(applications)).filter((other) => ticket(other) <= hers).length;
    const { school, cards } = expected(position);

    await page.reload();
    await expect(page.getByRole("heading", { name: `Zoë has a seat at ${school}` })).toBeVisible();
    await expect(page.getByRole("list", { name: "Why this result" }).getByRole("listitem")).toHaveText(cards);
    await expect(page.getByText(`${position} of 4 in Kindergarten`)).toBeVisible();

    await page.getByRole("link", { name: "Try another order" }).click();
    await page.getByRole("button", { name: "Move Near School up" }).click();
    await page.getByRole("button", { name: "See what this list would get" }).click();
    await expect(page.getByText("This list gets Near School")).toBeVisible();
    await page.goBack();
    await page.reload();
    await expect(page.getByRole("heading", { name: `Zoë has a seat at ${school}` })).toBeVisible();
  });
}
