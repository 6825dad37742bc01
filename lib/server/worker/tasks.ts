import "server-only";
import type { TaskList } from "graphile-worker";
import { chancesJob, estimateChances } from "@/lib/server/chances/estimate-chances";
import { lateListJob } from "../applications/application";
import { applyImport, previewImport } from "../imports/run-import";
import { applyImportJob, previewImportJob } from "../imports/uploads";
import { sendNoticesJob } from "../notices/enqueue-notices";
import { queueReminders } from "../notices/reminders";
import { sendNotices } from "../notices/send-notices";
import type { Job } from "../platform/jobs";
import { repairJob } from "../repairs/repairs";
import { runRepair } from "../repairs/run-repair";
import { answerWhatIf } from "../results/answer-what-if";
import { whatIfJob } from "../results/published-result";
import { lapseOffers } from "../seats/lapse-offers";
import { enterLateList } from "../seats/late-lists";
import { keepSchedule } from "../steps/keep-schedule";
import { stepJob } from "../steps/round-job";
import { runRoundJob } from "../steps/run-round-job";
import { scheduleJob } from "../steps/schedule-move";

export function handle<Payload>(job: Job<Payload>, handler: (payload: NoInfer<Payload>) => Promise<void>): TaskList {
  return { [job.name]: (payload) => handler(payload as Payload) };
}

/** Nothing enqueues these. */
const EVERY_MINUTE = { lapseOffers, queueReminders };

export const CRONTAB = Object.keys(EVERY_MINUTE)
  .map((name) => `* * * * * ${name} ?max=1`)
  .join("\n");

/** The office's own steps, whose ends are logged. The other tasks run too often for that. */
export const OFFICE_TASKS = {
  ...handle(scheduleJob, keepSchedule),
  ...handle(stepJob, runRoundJob),
  ...handle(repairJob, runRepair),
  ...handle(applyImportJob, applyImport),
};

export const TASKS: TaskList = {
  ...EVERY_MINUTE,
  ...OFFICE_TASKS,
  ...handle(sendNoticesJob, sendNotices),
  ...handle(lateListJob, enterLateList),
  ...handle(chancesJob, estimateChances),
  ...handle(whatIfJob, answerWhatIf),
  ...handle(previewImportJob, previewImport),
};

/** These grow with a whole round. */
export const LONG_TASKS = [stepJob, repairJob, previewImportJob, applyImportJob, chancesJob].map(({ name }) => name);
