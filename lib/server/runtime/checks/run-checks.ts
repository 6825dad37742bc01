import "server-only";
import { DISTRICT } from "@/lib/domain/access/access-rules";
import { type Actor, authorize } from "@/lib/server/access/actor";
import { checkBackup, checkClock, checkDatabase, checkDistrict } from "./database-checks";
import type { Finding } from "./finding";
import { checkMail, checkProvider, checkPublicAddress, checkRelays, checkTexts } from "./service-checks";

export interface TestMessages {
  mailTo?: string;
  textTo?: string;
}

/** Those that need no database. Nothing is sent to anyone unless it is asked for. */
export const checkServices = ({ mailTo, textTo }: TestMessages): Promise<Finding>[] => [
  checkMail(mailTo),
  checkTexts(textTo),
  checkProvider(),
  checkRelays(),
  checkPublicAddress(),
];

/** Tries each setting against the thing that it names. */
export function runChecks(actor: Actor, messages: TestMessages = {}): Promise<Finding[]> {
  authorize(actor, "manage", DISTRICT);
  return Promise.all([checkDatabase(), ...checkServices(messages), checkClock(), checkBackup(), checkDistrict()]);
}
