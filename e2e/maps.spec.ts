import { readFileSync } from "node:fs";
import { db } from "@/db/client";
import { district } from "@/db/schema";
import { saveAddress } from "@/lib/server/applications/home";
import { child, guardian, seedRound } from "@/test/support/rounds";
import { SCHOOLS } from "./support/family";
import { expect, expectAccessible, PHONE, test } from "./support/fixtures";

const EMAIL = "parent@example.org";

async function unlocatedChild() {
  const { roundId, ids } = await seedRound({
    schools: SCHOOLS,
    children: [child("Ana", [], { guardianEmail: EMAIL })],
  });
  await saveAddress(await guardian(EMAIL), ids.Ana, { address: "9 Unknown Lane" });
  return { roundId, pinPage: `/family/${ids.Ana}/home/pin` };
}

const paintedShare = (page) =>
  page.locator(".leaflet-container canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, index) => index % 4 === 3 && value > 0).length / (data.length / 4);
  });

test("a map draws a school's zone, over the district's tiles", async ({ pageAs }) => {
  const { roundId } = await unlocatedChild();
  await db().update(district).set({ tileUrl: "https://tiles.example/{z}/{x}/{y}.png", tileAttribution: "Test tiles" });
  const page = await pageAs(EMAIL, PHONE);
  const zooms = new Set();
  await page.route("https://tiles.example/**", (route) => {
    zooms.add(Number(new URL(route.request().url()).pathname.split("/")[1]));
    return route.fulfill({ contentType: "image/png", body: readFileSync("docs/pictures/family.png") });
  });

  await page.goto(`/schools/${roundId}/Far?view=map`);
  await expect(page.locator(".leaflet-tile-loaded").first()).toBeVisible();
  // The school's dot alone would cover a thousandth of the canvas.
  await expect.poll(() => paintedShare(page)).toBeGreaterThan(0.1);
  await expect(page.locator(".leaflet-tooltip")).toHaveText("Far School");
  expect(Math.min(...zooms)).toBeGreaterThan(10);
});

test("a map that fails to load leaves the rest of its page working", async ({ pageAs }) => {
  const { pinPage } = await unlocatedChild();
  const page = await pageAs(EMAIL, PHONE);
  await page.route("**/_next/static/**/*.js", async (route) => {
    const response = await route.fetch();
    return (await response.text()).includes("leaflet-pane") ? route.abort() : route.fulfill({ response });
  });

  await page.goto(pinPage);
  await expect(page.getByText("The map could not be shown")).toBeVisible();
  await expectAccessible(page, "map-failed");
  await page.getByText("Skip this. Staff will find it.").click();
  await expect(page).not.toHaveURL(pinPage);
  await page.unrouteAll({ behavior: "ignoreErrors" });
});
