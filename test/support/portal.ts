import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";

const BIN = path.resolve(import.meta.dirname, "../../bin/fairseat.js");

/**
 * Starts the production build through the command line, and waits until it prints its address.
 * It runs outside the project's own folder, whose `.env` may name a real database.
 */
export async function launchPortal(args, env = {}, cwd = import.meta.dirname) {
  const server = spawn(process.execPath, [BIN, ...args], {
    cwd,
    env: { PATH: process.env.PATH, BEACON_RELAYS: "none", ...env },
  });
  const exited = once(server, "exit");
  let output = "";
  const url = await new Promise((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr]) {
      stream.on("data", (text) => {
        output += text;
        const ready = /ready at (\S+)\n/.exec(output);
        if (ready) resolve(ready[1]);
      });
    }
    server.on("close", (status) => reject(new Error(`The portal ended with status ${status}:\n${output}`)));
  });
  return {
    url,
    pid: server.pid,
    output: () => output,
    async stop(signal = "SIGINT") {
      server.kill(signal);
      return (await exited)[0];
    },
  };
}
