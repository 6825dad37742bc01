import { once } from "node:events";
import { createServer } from "node:net";
import { expect, it, onTestFinished, vi } from "vitest";
import { ensureUser } from "@/lib/server/access/sessions";
import { getDistrict } from "@/lib/server/district/get-district";
import { normalizeAddress } from "@/lib/server/platform/phone-numbers";
import { useServices } from "@/test/support/services";
import { useDatabase } from "@/test/support/use-database";
import { mayAskForCode, sendCode } from "./send-code";

useDatabase();

it("gives up within 30 seconds on a mail server that greets and then stalls", async () => {
  const sockets = [];
  const stalled = createServer((socket) => sockets.push(socket) && socket.write("220 ready\r\n"));
  await once(stalled.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void [stalled.close(), sockets.map((socket) => socket.destroy())]);
  useServices({ SMTP_URL: `smtp://127.0.0.1:${stalled.address().port}` });
  await getDistrict();
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const outcome = sendCode({ address: "ana@example.org", code: "1", locale: "en" }).catch((error) => error.message);
  await once(stalled, "connection").then(([socket]) => once(socket, "data"));
  vi.advanceTimersByTime(29_000);
  expect(await outcome).toBe("No answer in time.");
});

it("texts only mobile numbers of the district's countries", () => {
  useServices({
    TWILIO_ACCOUNT_SID: `AC${"0".repeat(32)}`,
    TWILIO_AUTH_TOKEN: "t",
    TWILIO_FROM: "+12025550100",
    TEXT_COUNTRIES: "US,PR",
  });
  for (const typed of ["(202) 555-0123", "1 202 555 0123", "\u200e+1 202-555-0123", "٢٠٢٥٥٥٠١٢٣"])
    expect(normalizeAddress(typed)).toBe("+12025550123");
  expect(normalizeAddress("787 234 5678")).toBe("+17872345678");
  // Jamaica, Canada, Britain, a paid line, an extension, and no number at all.
  for (const typed of ["876 210 1234", "416 555 0123", "+44 7400 123456", "900 234 5678", "202 555 0123 x4", "555", ""])
    expect(normalizeAddress(typed), typed).toBeNull();
});

it("stops a flood of codes at the day's limit, and keeps half for numbers with an account", async () => {
  useServices({
    TWILIO_ACCOUNT_SID: `AC${"0".repeat(32)}`,
    TWILIO_AUTH_TOKEN: "t",
    TWILIO_FROM: "+12025550100",
    TEXT_CODES_PER_DAY: "6",
  });
  await ensureUser("+12025550199");
  const allowed = [];
  for (let index = 0; index < 5; index++) allowed.push(await mayAskForCode(`+1202555011${index}`, `client ${index}`));
  for (let index = 0; index < 4; index++) allowed.push(await mayAskForCode("+12025550199", "home"));
  expect(allowed).toEqual([true, true, true, false, false, true, true, true, false]);
  expect(await mayAskForCode("ana@example.org", "home")).toBe(true);
});
