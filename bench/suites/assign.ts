import { writeFileSync } from "node:fs";
import path from "node:path";
import { writeCsv } from "@/lib/files/formats/write-table";
import type { Figure } from "../figure";
import { applicationsTable, CHILDREN, inventChildren, inventClustered } from "../invent-applications";
import { generateMarket } from "../generate-market";
import { NEEDS_NEW_YORK, newYorkSchools } from "../portal";
import { timeCommand } from "../time-process";

export default async function* assign(scratch: string): AsyncGenerator<Figure> {
  const newYork = await newYorkSchools();
  if (!newYork) return yield { work: "assign", measured: NEEDS_NEW_YORK };
  const { file: name, schools } = newYork;
  const [applicationsFile, baselineFile] = [path.join(scratch, "applications.csv"), path.join(scratch, "market.json")];

  writeFileSync(baselineFile, JSON.stringify(generateMarket(CHILDREN, 700)));

  for (const [homes, invent] of [
    ["spread", inventChildren],
    ["clustered", inventClustered],
  ] as const) {
    writeFileSync(applicationsFile, writeCsv(applicationsTable(invent(schools, CHILDREN))));
    for (const [mechanism, mostRatio] of [
      ["da", 6],
      ["ttc", 7],
    ] as const) {
      yield timeCommand({
        work: `assign, ${mechanism}, 80,000 ${homes} homes × ${schools.length} programs`,
        args: [
          "assign",
          "--schools",
          name,
          "--applications",
          applicationsFile,
          "--seed",
          "bench",
          "--mechanism",
          mechanism,
        ],
        output: path.join(scratch, "placements.csv"),
        baselineFile,
        runs: 3,
        mostRatio,
        mostMegabytes: 1000,
      });
    }
  }
}
