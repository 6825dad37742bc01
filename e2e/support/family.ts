import { expect } from "@playwright/test";
import { db } from "@/db/client";
import { addressPoints } from "@/db/schema";
import { addressKey } from "@/lib/domain/platform/match-keys";
import { findChild } from "@/lib/server/applications/application";
import { north } from "@/test/support/district";
import { school } from "@/test/support/rounds";

export const HOME = { address: "12 Elm Street, Testville", ...north(0) };

function squareAround({ latitude, longitude }, half = 0.005) {
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ];
  return { type: "Polygon", coordinates: [corners.map(([x, y]) => [longitude + x * half, latitude + y * half])] };
}

/** Only Near is within a mile of the home. */
export const SCHOOLS = [
  school("Near", 1, {
    location: north(0.5),
    address: "1 Near Road",
    description: "A garden school.",
    website: "https://near.example",
  }),
  school("Mid", 1, { location: north(2) }),
  school("Far", 1, { location: north(3), walkZone: squareAround(north(3)) }),
];

export const addHomeToDistrict = () =>
  db()
    .insert(addressPoints)
    .values({ ...HOME, key: addressKey(HOME.address) });

export const storedChild = (id) => findChild(id);

export const childIdOf = (page) => /family\/([0-9a-f-]{36})/.exec(page.url())[1];

export const rows = (page) => page.locator("li.rank-row:not(.sortable-fallback)");

export const expectOrder = (page, ids) =>
  expect(rows(page).locator("p bdi")).toHaveText(ids.map((id) => `${id} School`));

export const expectSaved = (page) => expect(page.getByText("Saved", { exact: true })).toBeVisible();

export const noSibling = (page) => page.getByRole("group", { name: "Does a brother or sister" }).getByLabel("No");

/** From "My children" to the ranking page, with `press` for each button and link. */
export async function startApplication(page, press = (target) => target.click()) {
  await press(page.getByRole("link", { name: "Add a child" }));
  await page.getByLabel("First name").fill("Zoë");
  await page.getByLabel("Last name").fill("O'Neil <b>");
  await page.getByLabel("Date of birth").fill("2021-03-04");
  await page.getByLabel("Home address").fill("12 elm stre");
  await press(page.getByRole("button", { name: HOME.address }));
  await press(noSibling(page));
  await press(page.getByRole("button", { name: "Save and continue" }));
  await expect(page.getByRole("heading", { name: "It is safe to rank honestly" })).toBeVisible();
  return childIdOf(page);
}

export async function rankSchools(page, ids) {
  await expect(page.getByRole("searchbox")).toBeEnabled();
  for (const id of ids) await page.getByRole("button", { name: `Add ${id} School` }).click();
  await expectOrder(page, ids);
}

export async function submitList(page, press = (target) => target.click()) {
  await press(page.getByRole("button", { name: "Check and submit" }));
  await press(page.getByRole("button", { name: "Submit this list" }));
  await expect(page.getByRole("heading", { name: "We have your list" })).toBeVisible();
}

const mouse = (page) => ({
  async down(x, y) {
    await page.mouse.move(x, y);
    await page.mouse.down();
  },
  move: (x, y) => page.mouse.move(x, y),
  up: () => page.mouse.up(),
});

export async function finger(page) {
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  return {
    down: (x, y) => touch("touchStart", { x, y }),
    move: (x, y) => touch("touchMove", { x, y }),
    up: () => touch("touchEnd"),
  };
}

/** Drags the row at index `from` up to the top, holding it there until the list has made room. */
export async function dragToTop(page, from, pointer = mouse(page)) {
  const row = rows(page).nth(from);
  const name = await row.locator("p bdi").textContent();
  await rows(page)
    .first()
    .evaluate((first) => scrollBy(0, first.getBoundingClientRect().top - 150));
  const handle = await row.locator("[data-handle]").boundingBox();
  const top = (await rows(page).first().boundingBox()).y + 8;
  const [x, y] = [handle.x + handle.width / 2, handle.y + handle.height / 2];

  await pointer.down(x, y);
  for (let step = 1; step <= 8; step++) await pointer.move(x, y + ((top - y) * step) / 8);
  let wobble = 0;
  await expect(async () => {
    await pointer.move(x, top + (wobble++ % 2));
    expect(await rows(page).first().locator("p bdi").textContent()).toBe(name);
  }).toPass({ intervals: [100], timeout: 30_000 });
  await pointer.up();
}
