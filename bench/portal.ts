import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import path from "node:path";
import type { School } from "@/lib/domain/schools/school";
import { readTable } from "@/lib/files/formats/table";
import { readSchools, SCHOOL_COLUMNS } from "@/lib/files/schools/schools";
import { ensureUser, SESSION_SECONDS, storeSession } from "@/lib/server/access/sessions";
import { applySettings, readConfiguration } from "@/lib/server/platform/settings";
import { openDatabase } from "@/lib/server/runtime/open-database";

export interface BenchPortal {
  url: string;
  pid: number;
  stop(): Promise<void>;
}

export const NEEDS_NEW_YORK = "skipped: set FAIRSEAT_TEST_DATA to a folder with new-york-2021/schools.csv";

export async function newYorkSchools(): Promise<{ file: string; schools: School[] } | null> {
  const file = path.join(process.env.FAIRSEAT_TEST_DATA ?? "", "new-york-2021", "schools.csv");
  if (!existsSync(file)) return null;
  return {
    file,
    schools: readSchools(await readTable({ name: file, bytes: readFileSync(file) }, SCHOOL_COLUMNS)).schools,
  };
}

/** `fairseat serve` on an empty database, to which this process is connected too. Its mail server only hangs up. */
export async function startBenchPortal(scratch: string): Promise<BenchPortal> {
  const root = process.cwd();
  const database = await openDatabase({ root, dataFolder: path.join(scratch, "data"), demo: false });
  const mailServer = createServer((socket) => socket.destroy());
  await once(mailServer.listen(0, "127.0.0.1"), "listening");
  const env = {
    ...process.env,
    DATABASE_URL: database.url,
    SMTP_URL: `smtp://127.0.0.1:${(mailServer.address() as AddressInfo).port}`,
    MAIL_FROM: "bench@example.org",
  };
  const server = spawn(process.execPath, [path.join(root, "bin/fairseat.js"), "serve", "--port", "0"], {
    cwd: scratch,
    env,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exited = once(server, "exit");
  let url: string | undefined;
  for await (const text of server.stdout.iterator({ destroyOnReturn: false })) {
    url = /ready at (\S+)/.exec(String(text))?.[1];
    if (url) break;
  }
  const stop = async (): Promise<void> => {
    server.kill("SIGINT");
    await exited;
    mailServer.close();
    await database.close();
  };
  if (!url) {
    await stop();
    throw new Error("The portal did not start. Build it with: npm run build");
  }
  applySettings({ ...readConfiguration(env), root, publicUrl: url, databaseUrl: database.url });
  return { url, pid: server.pid!, stop };
}

export async function sessionFor(email: string): Promise<string> {
  const token = randomUUID();
  await storeSession(token, (await ensureUser(email)).id, new Date(Date.now() + SESSION_SECONDS * 1000));
  return token;
}
