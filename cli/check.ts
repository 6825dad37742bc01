import { normalizeEmail } from "@/lib/domain/platform/email";
import { InputError } from "@/lib/domain/platform/input-error";
import { readConfiguration } from "@/lib/server/platform/settings";
import { checkInstallation } from "@/lib/server/runtime/checks/check-installation";
import type { TestMessages } from "@/lib/server/runtime/checks/run-checks";
import { environment } from "./environment";
import { PACKAGE_ROOT } from "./package-root";
import type { PortalFlags } from "./run-portal";

const MARKS = { good: "ok", warn: "warn", bad: "FIX", off: "off" };

export async function checkCommand({ port, data, ...messages }: PortalFlags & TestMessages): Promise<void> {
  if (messages.mailTo && !normalizeEmail(messages.mailTo))
    throw new InputError(`"${messages.mailTo}" is not an email address.`);
  const findings = await checkInstallation(
    readConfiguration(environment()),
    { root: PACKAGE_ROOT, port, dataFolder: data },
    messages,
  );
  for (const { subject, status, words } of findings) console.log(`${MARKS[status].padEnd(5)}${subject}: ${words}`);
  if (findings.some(({ status }) => status === "bad")) process.exitCode = 1;
}
