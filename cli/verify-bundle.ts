import { readBundle } from "@/lib/files/bundle/bundle";
import { verdictOn } from "@/lib/files/bundle/verdict";
import { printable } from "@/lib/files/formats/problems";
import { progress } from "./progress";
import { openFile } from "./source-file";

const FAILED = 1;

export function verifyBundle(file: string): void {
  const bundle = readBundle(openFile(file));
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
