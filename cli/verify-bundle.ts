import { createReadStream, statSync } from "node:fs";
import { readBundle, readLongBundle } from "@/lib/files/bundle/bundle";
import { verdictOn } from "@/lib/files/bundle/verdict";
import { printable } from "@/lib/files/formats/problems";
import { progress } from "./progress";
import { openFile } from "./source-file";
import { COMMAND_LINE_LIMITS } from "@/lib/files/formats/limits";

const FAILED = 1;

function isLong(file: string): boolean {
  try {
    return statSync(file).size > COMMAND_LINE_LIMITS.bytes;
  } catch {
    return false; // `openFile` says what is wrong.
  }
}

export async function verifyBundle(file: string): Promise<void> {
  const bundle = isLong(file) ? await readLongBundle(file, createReadStream(file)) : readBundle(openFile(file));
  progress("Replaying the round");
  const { verified, lines, warnings, toCompare } = verdictOn(bundle);
  const said = [...lines, ...warnings.map((warning) => `Warning: ${warning}`)];
  if (!verified) {
    console.error(said.map(printable).join("\n"));
    process.exitCode = FAILED;
    return;
  }
  const posted = toCompare.map(([label, value]) => `  ${label.padEnd(15)}${value}`);
  console.log(
    [...said, "Now check that these are the values that the district posted:", ...posted].map(printable).join("\n"),
  );
}
