import { spawnSync } from "node:child_process";
import {
  chownSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { InputError } from "@/lib/domain/platform/input-error";
import { canReach, unprivilegedAccount } from "./account";
import { findBinaries } from "./binaries";

export const SUPERUSER = "fairseat";

/** The files of one PostgreSQL installation, and the programs that act on them. */
export class Cluster {
  private readonly account = unprivilegedAccount();
  private readonly binaries = findBinaries(this.account);
  /** The folder as PostgreSQL's own account must spell it. */
  private readonly reachableFolder: string;

  constructor(private readonly folder: string) {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    this.handOver(folder);
    // Below a private folder such as /root, an inherited descriptor leads in without opening up the folders above.
    this.reachableFolder = canReach(this.account, folder) ? folder : "/proc/self/fd/3";
  }

  create(password: string): void {
    if (existsSync(path.join(this.folder, "data"))) return;
    // Made under another name first, so that a crash cannot leave half a database.
    const unfinished = path.join(this.folder, "unfinished");
    rmSync(unfinished, { recursive: true, force: true });
    const passwordFile = path.join(this.folder, "password");
    writeFileSync(passwordFile, password, { mode: 0o600 });
    this.handOver(passwordFile);
    this.run("initdb", [
      `--pgdata=${this.reachableFolder}/unfinished`,
      `--pwfile=${this.reachableFolder}/password`,
      `--username=${SUPERUSER}`,
      "--auth=scram-sha-256",
      "--encoding=UTF8",
      "--locale=C",
      "--locale-provider=builtin",
      "--builtin-locale=C.UTF-8",
    ]);
    rmSync(passwordFile);
    renameSync(unfinished, path.join(this.folder, "data"));
  }

  start(port: number): void {
    const settings = [
      `port=${port}`,
      "listen_addresses=127.0.0.1",
      "unix_socket_directories=",
      "shared_buffers=256MB",
      "jit=off",
      // The details of a failed statement could put a child's data in the log.
      "log_error_verbosity=terse",
      "log_min_error_statement=panic",
    ];
    const options = settings.map((setting) => `-c ${setting}`).join(" ");
    this.control("start", "--log", `${this.reachableFolder}/postgres.log`, "--options", options);
  }

  isRunning(): boolean {
    try {
      this.control("status");
      return true;
    } catch {
      return false;
    }
  }

  stop(): void {
    if (this.isRunning()) this.control("stop", "--mode=fast");
  }

  release(): void {
    this.binaries.release();
  }

  private control(...args: string[]): void {
    this.run("pg_ctl", [...args, "--wait", "--timeout=600", `--pgdata=${this.reachableFolder}/data`]);
  }

  private run(program: "initdb" | "pg_ctl", args: string[]): void {
    const descriptors = this.reachableFolder === this.folder ? [] : [openSync(this.folder, "r")];
    const result = spawnSync(this.binaries.path(program), args, {
      ...this.account,
      cwd: path.parse(this.folder).root,
      stdio: ["ignore", "ignore", "pipe", ...descriptors],
      encoding: "utf8",
    });
    descriptors.forEach((descriptor) => closeSync(descriptor));
    if (result.status === 0) return;
    const log = path.join(this.folder, "postgres.log");
    const logEnd = existsSync(log) ? readFileSync(log, "utf8").slice(-1500) : "";
    throw new InputError(`PostgreSQL's ${program} failed.\n${result.error?.message ?? result.stderr}${logEnd}`);
  }

  private handOver(file: string): void {
    if (this.account) chownSync(file, this.account.uid, this.account.gid);
  }
}
