import arabic from "@/lib/messages/ar.json" with { type: "json" };
import { child, school, seedRound } from "@/test/support/rounds";
import {
  addHomeToDistrict,
  childIdOf,
  dragToTop,
  expectOrder,
  expectSaved,
  finger,
  HOME,
  rows,
  SCHOOLS,
  startApplication,
  storedChild,
  submitList,
} from "./support/family";
import { expect, PHONE, test } from "./support/fixtures";

async function arrive(pageAs, options) {
  await seedRound({ schools: SCHOOLS });
  await addHomeToDistrict();
  const page = await pageAs("parent@example.org", options);
  await page.goto("/family");
  return page;
}

test("by mouse, with buttons, undo, a bad form and a receipt by mail", async ({ pageAs, smtp }) => {
  const page = await arrive(pageAs);
  await page.getByRole("link", { name: "Add a child" }).click();
  await page.getByLabel("First name").fill("Zoë");
  await page.getByRole("button", { name: "Save and continue" }).click();
  await page.getByRole("link", { name: "Enter a last name" }).click();
  await expect(page.getByLabel("Last name")).toBeFocused();
  await expect(page.getByLabel("First name")).toHaveValue("Zoë");
  await page.goto("/family");

  const id = await startApplication(page);
  await page.getByRole("button", { name: "Add all 3" }).click();
  await expectOrder(page, ["Near", "Mid", "Far"]);
  await expect(rows(page).first()).toContainText("Walk zone");
  await dragToTop(page, 2);
  await expectOrder(page, ["Far", "Near", "Mid"]);
  await page.getByRole("button", { name: "Remove Near School" }).click();
  await expectOrder(page, ["Far", "Mid"]);
  await page.getByRole("button", { name: "Undo" }).click();
  await page.getByRole("button", { name: "Move Near School down" }).click();
  await expectOrder(page, ["Far", "Mid", "Near"]);
  await submitList(page);

  await expect(page.getByText("Zoë O'Neil <b>")).toBeVisible();
  expect(await storedChild(id)).toMatchObject({
    submittedRanking: ["Far", "Mid", "Near"],
    homeStatus: "located",
    latitude: HOME.latitude,
  });
  const reference = await page.getByText(/^\w{4}-\w{4}-\w{4}$/).textContent();
  await expect.poll(() => smtp.mails.length).toBe(1);
  expect(smtp.mails[0].text).toContain(`Reference: ${reference}\n\n1. Far School\n2. Mid School\n3. Near School`);
  expect(smtp.mails[0].text).not.toContain("Elm");
});

test("by touch at 360 px, where only the handle takes a swipe from the page", async ({ pageAs }) => {
  const page = await arrive(pageAs, PHONE);
  const tap = (target) => target.tap();
  const id = await startApplication(page, tap);
  await page.getByRole("button", { name: "Add all 3" }).tap();
  const touch = await finger(page);
  await dragToTop(page, 2, touch);
  await expectOrder(page, ["Far", "Near", "Mid"]);
  await expectSaved(page);

  const before = await page.evaluate(() => scrollY);
  const { x, y } = await rows(page).nth(2).locator("p bdi").boundingBox();
  await touch.down(x + 10, y + 5);
  for (let step = 1; step <= 10; step++) await touch.move(x + 10, y + 5 - 15 * step);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(before);
  // A tap during a fling only stops the fling, so the finger rests before it lifts.
  await page.waitForTimeout(300);
  await touch.up();
  await expectOrder(page, ["Far", "Near", "Mid"]);

  await submitList(page, tap);
  expect((await storedChild(id)).submittedRanking).toEqual(["Far", "Near", "Mid"]);
});

test("by keyboard alone, with each move announced", async ({ pageAs }) => {
  const page = await arrive(pageAs);
  const { keyboard } = page;
  async function tabTo(target) {
    await expect(target).toBeEnabled();
    for (let tabs = 0; tabs < 80 && !(await target.evaluate((element) => element === document.activeElement)); tabs++)
      await keyboard.press("Tab");
    await expect(target).toBeFocused();
  }
  async function press(target) {
    await tabTo(target);
    await keyboard.press("Enter");
  }
  const button = (name) => page.getByRole("button", { name, exact: true });

  await press(page.getByRole("link", { name: "Add a child" }));
  for (const [label, text] of [
    ["First name", "Kim"],
    ["Last name", "Keys"],
    ["Date of birth", "03042021"],
  ]) {
    await tabTo(page.getByLabel(label));
    await keyboard.type(text);
  }
  await tabTo(page.getByLabel("Home address"));
  await keyboard.type("12 ELM ST");
  await tabTo(page.getByLabel("Yes", { exact: true }));
  await keyboard.press("ArrowDown");
  await press(button("Save and continue"));

  await press(button("Add Near School"));
  await expect(button("Add Mid School")).toBeFocused();
  await keyboard.press("Enter");
  await keyboard.press("Enter");
  await tabTo(button("Reorder Near School"));
  await keyboard.press("ArrowDown");
  await expect(page.getByRole("status").filter({ hasText: "Near School is now number 2 of 3." })).toBeAttached();
  await keyboard.press("ArrowDown");
  await expectOrder(page, ["Mid", "Far", "Near"]);
  await press(button("Move to another position: Far School"));
  await keyboard.type("1");
  await keyboard.press("Enter");
  await expect(button("Move to another position: Far School")).toBeFocused();

  await submitList(page, press);
  expect(await storedChild(childIdOf(page))).toMatchObject({
    submittedRanking: ["Far", "Mid", "Near"],
    birthDate: "2021-03-04",
    homeStatus: "located",
  });
});

test("in Arabic, with an address that is pinned because it cannot be found", async ({ pageAs, smtp }) => {
  const page = await arrive(pageAs, { locale: "ar-EG" });
  const button = (name) => page.getByRole("button", { name, exact: true });
  await expect(page.locator("html")).toHaveAttribute("dir", "rtl");

  await page.getByRole("link", { name: arabic.family.add }).click();
  await button(arabic.common.continue).click();
  await expect(page.getByRole("link", { name: arabic.errors.firstName })).toBeVisible();
  await page.getByLabel(arabic.child.firstName).fill("ليلى");
  await page.getByLabel(arabic.child.lastName).fill("حداد");
  await page.getByLabel(arabic.child.birthDate).fill("2021-03-04");
  await page.getByLabel(arabic.home.label).fill("5 شارع النخيل");
  await page.getByLabel(arabic.answers.no, { exact: true }).check();
  await button(arabic.common.continue).click();
  await button(arabic.home.pinHere).click();

  await button("أضف الكل (3)").click();
  const [first, second, third] = (await rows(page).locator("p bdi").allTextContents()).map(
    (name) => name.split(" ")[0],
  );
  await dragToTop(page, 2);
  await button(arabic.rank.check).click();
  await button(arabic.check.submit).click();
  await expect(page.getByRole("heading", { name: arabic.receipt.title })).toBeVisible();

  expect(await storedChild(childIdOf(page))).toMatchObject({
    firstName: "ليلى",
    homeStatus: "pinned",
    submittedRanking: [third, first, second],
  });
  await expect.poll(() => smtp.mails[0]?.subject).toContain("وصلتنا قائمة مدارسك");

  await button("Español").click();
  await expect(page.getByRole("heading", { name: "Recibimos su lista" })).toBeVisible();
  const otherDevice = await pageAs("parent@example.org");
  await otherDevice.goto("/family");
  await expect(otherDevice.getByRole("heading", { name: "Mis hijos" })).toBeVisible();
});

test("the focus follows a school from the end of a long list to its top", async ({ pageAs }) => {
  const ranking = Array.from({ length: 50 }, (_, index) => `S${index}`);
  const { ids } = await seedRound({ schools: ranking.map((id) => school(id, 1)), children: [child("Ana", ranking)] });
  const page = await pageAs("ana@example.org");
  await page.goto(`/family/${ids.Ana}/rank`, { waitUntil: "networkidle" });
  const handle = page.getByRole("button", { name: "Reorder S49 School" });
  await handle.press("Home");
  await expect(handle).toBeFocused();
  await expect(handle).toBeInViewport();
  await page.keyboard.press("ArrowDown");
  await expect.poll(async () => (await storedChild(ids.Ana)).ranking).toEqual(["S0", "S49", ...ranking.slice(1, 49)]);
});
