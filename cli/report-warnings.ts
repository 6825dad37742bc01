import { writeFileSync } from "node:fs";
import { problemsTable } from "@/lib/files/exports/output-tables";
import { inFigures } from "@/lib/files/formats/limits";
import { describeProblem, type FileProblem, groupProblems, refusal } from "@/lib/files/formats/problems";
import { writeCsv } from "@/lib/files/formats/write-table";

/** Prints a few warnings of each kind to standard error, and writes them all to `listFile`. */
export function reportWarnings(warnings: FileProblem[], listFile?: string): void {
  const groups = groupProblems(warnings);
  for (const { count, examples } of groups) {
    if (count === examples.length)
      for (const warning of examples) console.error(`Warning: ${describeProblem(warning)}`);
    else console.error([`Warning: ${inFigures(count)} like these:`, ...examples.map(describeProblem)].join("\n  "));
  }
  if (listFile === undefined) {
    if (groups.some(({ count, examples }) => count > examples.length))
      console.error("Add --warnings FILE for the whole list.");
    return;
  }
  try {
    writeFileSync(listFile, writeCsv(problemsTable(warnings)));
  } catch (error) {
    throw refusal(listFile, `The file cannot be written (${(error as NodeJS.ErrnoException).code}). Check its folder.`);
  }
}
