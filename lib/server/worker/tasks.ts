import "server-only";
import { applyImport, previewImport } from "../imports/run-import";
import { queueReminders } from "../notices/reminders";
import { sendNotices } from "../notices/send-notices";
import { runRepair } from "../repairs/repairs";
import { answerWhatIf } from "../results/answer-what-if";
import { lapseOffers } from "../seats/lapse-offers";
import { keepSchedule } from "../steps/keep-schedule";
import { runRoundJob } from "../steps/run-round-job";

export const TASKS = {
  sendNotices,
  queueReminders,
  lapseOffers,
  runRepair,
  answerWhatIf,
  keepSchedule,
  runRoundJob,
  previewImport,
  applyImport,
};

export type TaskName = keyof typeof TASKS;
