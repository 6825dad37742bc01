import { fileURLToPath } from "node:url";

/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  images: { unoptimized: true },
  // `npm test` runs the type checker, so the build need not.
  typescript: { ignoreBuildErrors: true },
  turbopack: {
    root: fileURLToPath(new URL(".", import.meta.url)),
    // All that next-intl's plugin would do here, without loading its compiler each time the portal starts.
    resolveAlias: { "next-intl/config": "./lib/server/district/request-language.ts" },
  },
};
