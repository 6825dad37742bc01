import { defineConfig } from "@playwright/test";
import { provideChromium } from "./scripts/chromium.js";

Object.assign(process.env, await provideChromium());
const { CHROMIUM_PATH, CHROMIUM_LIBRARIES } = process.env;

export default defineConfig({
  testDir: "e2e",
  tsconfig: "e2e/tsconfig.json",
  globalSetup: "./test/support/postgres.ts",
  // Each test has a portal and a database of its own. More than two at once would starve a small machine.
  workers: 2,
  forbidOnly: true,
  reporter: "list",
  // These limits only catch a hang; speed is measured in bench/.
  timeout: 240_000,
  expect: { timeout: 30_000 },
  use: {
    actionTimeout: 30_000,
    locale: "en-US",
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: CHROMIUM_PATH,
      args: ["--disable-gpu", "--disable-quic"],
      env: { ...process.env, ...(CHROMIUM_LIBRARIES && { LD_LIBRARY_PATH: CHROMIUM_LIBRARIES }) },
    },
  },
});
