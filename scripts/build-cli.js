import { rmSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist/cli", { recursive: true, force: true });
await build({
  entryPoints: {
    main: "cli/main.ts",
    "job-thread": "lib/server/worker/job-thread.ts",
    "side-thread": "lib/server/worker/side-thread.ts",
  },
  outdir: "dist/cli",
  bundle: true,
  // Each command is a chunk of its own, so `match` never loads the portal.
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  conditions: ["react-server", "module"],
  external: ["next", "graphile-worker", "@embedded-postgres/*"],
  banner: {
    js: 'import { createRequire as bundleRequire } from "node:module"; const require = bundleRequire(import.meta.url);',
  },
  logLevel: "warning",
});
