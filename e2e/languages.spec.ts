import { readFileSync } from "node:fs";
import { readTable } from "@/lib/files/formats/table";
import { writeXlsx } from "@/lib/files/formats/write-table";
import { uploadTranslations } from "@/lib/server/district/translations";
import { ADMIN } from "@/test/support/rounds";
import { expect, inspect, test } from "./support/fixtures";
import { press } from "./support/office";

test("an admin adds a language from a spreadsheet, and every server shows it with no restart", async ({
  pageAs,
  page: visitor,
}) => {
  const page = await pageAs("director@example.org", { role: "admin" });
  await page.goto("/admin/languages");
  await page.getByLabel("Its tag").fill("vi");
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, "Download an empty sheet")]);
  const rows = [];
  (await readTable({ name: "vi.xlsx", bytes: readFileSync(await file.path()) }, [])).grid.scan(
    (cells) => void rows.push([...cells, "", ""].slice(0, 5)),
  );
  const words = { "language.name": "Tiếng Việt", "language.direction": "ltr", "signIn.title": "Đăng nhập" };
  const sheet = (more) => writeXlsx(rows.map((row) => row.with(3, { ...words, ...more }[row[1]] ?? row[3])));
  async function upload(more) {
    await page
      .getByLabel("Sheet of messages")
      .setInputFiles({ name: "vi.xlsx", mimeType: "application/octet-stream", buffer: Buffer.from(await sheet(more)) });
    await press(page, "Upload");
  }
  await upload({ "signIn.codeLead": "Đã gửi tới {thư}." });
  await expect(page.getByText(/row \d+, column translation: \{thư\} is not in the English/)).toBeVisible();
  await inspect(page, "languages-refused");
  await upload();
  await expect(page.getByText("Messages changed in Vietnamese: 3.")).toBeVisible();
  await inspect(page, "languages");

  await visitor.goto("/sign-in");
  await press(visitor, "Tiếng Việt");
  await expect(visitor.getByRole("heading", { name: "Đăng nhập" })).toBeVisible();
  // This process stands for another server.
  await uploadTranslations(ADMIN, { name: "vi.xlsx", bytes: await sheet({ "signIn.title": "Bắt đầu" }) });
  await expect.poll(async () => (await visitor.request.get("/sign-in")).text()).toContain("Bắt đầu");
});
