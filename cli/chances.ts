import { chanceOf } from "@/lib/domain/chances/child-reach";
import { simulateRound } from "@/lib/domain/chances/simulate";
import { buildSnapshot } from "@/lib/domain/lottery/snapshot";
import type { PublishableMechanism } from "@/lib/domain/rounds/policy";
import { readPastDemand } from "@/lib/files/applications/past-demand";
import { COMMAND_LINE_LIMITS } from "@/lib/files/formats/limits";
import { writeCsv } from "@/lib/files/formats/write-table";
import { progress } from "./progress";
import { loadRoundInputs, type RoundInputOptions } from "./round-inputs";
import { openFile } from "./source-file";

export interface ChancesOptions extends RoundInputOptions {
  pastApplications: string;
  pastSchools?: string;
  mechanism?: PublishableMechanism;
}

export async function chancesCommand(options: ChancesOptions): Promise<void> {
  const { schools, applicants, policy: stated, streets } = await loadRoundInputs(options);
  // No ticket is drawn, so no child needs a lottery code.
  const policy = { ...stated, mechanism: options.mechanism ?? stated.mechanism, tickets: undefined };
  const files = {
    applications: openFile(options.pastApplications),
    schools: options.pastSchools === undefined ? undefined : openFile(options.pastSchools),
  };
  const past = await readPastDemand(files, { schools, policy, dateOrder: options.dateOrder }, COMMAND_LINE_LIMITS);
  progress(`Simulating lotteries on ${past.applicants.length} earlier applicants`);
  const { markets } = buildSnapshot(schools, applicants, policy, { streets });
  const chances = new Map<string, number | null>();
  for (const model of simulateRound(schools, policy, past, { streets }))
    for (const student of markets.find(({ grade }) => grade === model.grade)!.students)
      chances.set(student.id, chanceOf(model, policy.mechanism, student));
  const rows = applicants.map(({ studentId, grade }) => [studentId, grade, chances.get(studentId)?.toFixed(3) ?? null]);
  process.stdout.write(writeCsv([["student_id", "grade", "chance"], ...rows]));
}
