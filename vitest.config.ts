import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));

export default defineConfig({
  resolve: { alias: { "@": root, "server-only": `${root}node_modules/server-only/empty.js` } },
  test: {
    // Time limits here only catch a hang; speed is measured in bench/.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // By default two cores get one worker, which mostly waits for PostgreSQL or a command.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["{lib,cli,components}/**/*.test.ts"],
          exclude: ["**/*.db.test.ts"],
          globalSetup: "test/support/build-cli.ts",
        },
      },
      {
        extends: true,
        test: {
          name: "database",
          include: ["{lib,cli,db}/**/*.db.test.ts"],
          globalSetup: ["test/support/build-cli.ts", "test/support/postgres.ts"],
        },
      },
    ],
  },
});
