import "server-only";
import { existsSync } from "node:fs";
import path from "node:path";
import { connect, disconnect } from "@/db/client";
import { type EmbeddedDatabase, startEmbeddedDatabase } from "@/db/embedded/index";
import { reachDatabase } from "@/db/tls";
import { InputError } from "@/lib/domain/platform/input-error";
import { COMMAND_LINE } from "@/lib/server/access/actor";
import { applySettings, type Configuration, publicUrlOf } from "@/lib/server/platform/settings";
import type { Finding } from "./finding";
import { checkServices, runChecks, type TestMessages } from "./run-checks";

interface Place {
  root: string;
  port: number;
  dataFolder: string;
}

/** For the command line. It creates and migrates nothing, and goes on without the database if it must. */
export async function checkInstallation(
  configuration: Configuration,
  { root, port, dataFolder }: Place,
  messages: TestMessages,
): Promise<Finding[]> {
  const apply = (databaseUrl: string): void =>
    applySettings({ ...configuration, root, databaseUrl, publicUrl: publicUrlOf(configuration, port) });
  let embedded: EmbeddedDatabase | undefined;
  try {
    if (!configuration.databaseUrl && !existsSync(path.join(dataFolder, "postgres")))
      throw new InputError(
        `There is no database in ${dataFolder}. Give --data its folder, or start \`fairseat serve\` to make one.`,
      );
    const url = configuration.databaseUrl
      ? await reachDatabase(configuration.databaseUrl)
      : (embedded = await startEmbeddedDatabase(dataFolder)).url;
    apply(url);
    connect(url, 2);
    return await runChecks(COMMAND_LINE, messages);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    apply("");
    const words = configuration.databaseUrl
      ? `${error.message.replace(/\.$/, "")}. Check DATABASE_URL, and that PostgreSQL runs.`
      : error.message;
    return [{ subject: "Database", status: "bad", words }, ...(await Promise.all(checkServices(messages)))];
  } finally {
    await disconnect();
    await embedded?.stop();
  }
}
