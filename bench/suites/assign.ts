import { writeFileSync } from "node:fs";
import path from "node:path";
import { writeCsv } from "@/lib/files/formats/write-table";
import type { Figure } from "../figure";
import { generateMarket } from "../generate-market";
import { CHILDREN, inventApplications } from "../invent-applications";
import { NEEDS_NEW_YORK, newYorkSchools } from "../portal";
import { timeCommand } from "../time-process";

export default async function* assign(scratch: string): AsyncGenerator<Figure> {
  const newYork = await newYorkSchools();
  if (!newYork) return yield { work: "assign", measured: NEEDS_NEW_YORK };
  const { file: name, schools } = newYork;
  const [applicationsFile, baselineFile] = [path.join(scratch, "applications.csv"), path.join(scratch, "market.json")];
  writeFileSync(applicationsFile, writeCsv(inventApplications(schools)));
  writeFileSync(baselineFile, JSON.stringify(generateMarket(CHILDREN, 700)));

  for (const mechanism of ["da", "ttc"]) {
    yield timeCommand({
      work: `assign, ${mechanism}, 80,000 children with homes × ${schools.length} programs`,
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
      mostRatio: 10,
      mostMegabytes: 1000,
    });
  }
}
