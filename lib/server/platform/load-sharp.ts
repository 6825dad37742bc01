import "server-only";
import { createRequire } from "node:module";
import path from "node:path";
import type Sharp from "sharp";
import { settings } from "./settings";

/** On first use, as most servers never see a photo, and by `require`, as its ES module has syntax that Node 20.9 lacks. */
export const loadSharp = (): typeof Sharp =>
  createRequire(path.join(settings().root, "package.json"))("sharp") as typeof Sharp;
