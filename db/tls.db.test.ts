import { spawnSync } from "node:child_process";
import { chownSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { makeWorkerUtils } from "graphile-worker";
import { beforeAll, expect, it } from "vitest";
import { startEmbeddedDatabase } from "@/db/embedded/index";
import { InputError } from "@/lib/domain/platform/input-error";
import { makeCertificates } from "@/test/support/certificates";
import { fairseatWith } from "@/test/support/cli";
import { openClient } from "./client";
import { queueUrl, reachDatabase } from "./tls";

let server, folder, ours, others;

async function configure(ssl, lines) {
  const data = path.join(folder, "postgres/data");
  const { uid, gid } = statSync(data);
  const hba = lines.map((kind) => `${kind} all all 127.0.0.1/32 scram-sha-256\n`).join("");
  for (const [name, text] of Object.entries({ "server.crt": ours.cert, "server.key": ours.key, "pg_hba.conf": hba })) {
    writeFileSync(path.join(data, name), text, { mode: 0o600 });
    chownSync(path.join(data, name), uid, gid);
  }
  await server.client.unsafe(`alter system set ssl = ${ssl}`);
  await server.client`select pg_reload_conf()`;
  await expect.poll(async () => (await server.client`show ssl`)[0].ssl).toBe(ssl);
}

beforeAll(async () => {
  [ours, others] = [makeCertificates(), makeCertificates()];
  folder = mkdtempSync(path.join(tmpdir(), "fairseat-test-"));
  const { url, stop } = await startEmbeddedDatabase(folder);
  server = { url, client: openClient(url, 1) };
  await server.client`select 1`;
  return async () => {
    await server.client.end();
    await stop();
    [ours, others].forEach(({ remove }) => remove());
    rmSync(folder, { recursive: true });
  };
});

const ENCRYPTED = "select ssl from pg_stat_ssl where pid = pg_backend_pid()";
const hasPsql = spawnSync("psql", ["--version"]).status === 0;

/** "tls", "plain" or "refused", once both drivers, and psql where there is one, have agreed on it. */
async function outcome(query, host = "127.0.0.1") {
  const given = `${server.url.replace("127.0.0.1", host)}?${query.replace("OURS", ours.files.ca).replace("OTHERS", others.files.ca)}`;
  const word = (ssl) => (ssl ? "tls" : "plain");
  const url = await reachDatabase(given).catch((error) => void expect(error).toBeInstanceOf(InputError));
  let found = "refused";
  if (url) {
    const client = openClient(url, 1);
    found = word((await client.unsafe(ENCRYPTED))[0].ssl);
    await client.end();
    const queue = await makeWorkerUtils({ connectionString: queueUrl(url) });
    expect(word((await queue.withPgClient((pg) => pg.query(ENCRYPTED))).rows[0].ssl), `the queue, given ${query}`).toBe(
      found,
    );
    await queue.release();
  }
  if (hasPsql) {
    const { status, stdout } = spawnSync("psql", ["-Atc", ENCRYPTED, given], { encoding: "utf8" });
    expect(status === 0 ? word(stdout.trim() === "t") : "refused", `psql, given ${query}`).toBe(found);
  }
  return found;
}

const MODES = ["", "sslmode=disable", "sslmode=allow", "sslmode=prefer", "sslmode=require"];

it.each([
  ["offers TLS", "on", ["host"], "tls plain plain tls tls"],
  ["takes only TLS", "on", ["hostssl"], "tls refused tls tls tls"],
  ["has no TLS", "off", ["host"], "plain plain plain plain refused"],
])("reads each mode as psql does, on a server that %s", async (_, ssl, lines, expected) => {
  await configure(ssl, lines);
  const found = [];
  for (const query of MODES) found.push(await outcome(query));
  expect(found.join(" ")).toBe(expected);
});

it.each([
  ["sslmode=verify-full&sslrootcert=OURS", "127.0.0.1", "tls"],
  ["sslmode=verify-full&sslrootcert=OURS", "localhost", "refused"],
  ["sslmode=verify-full&sslrootcert=OTHERS", "127.0.0.1", "refused"],
  ["sslmode=verify-full", "127.0.0.1", "refused"],
  ["sslmode=verify-ca&sslrootcert=OURS", "localhost", "tls"],
  ["sslmode=verify-ca&sslrootcert=OTHERS", "127.0.0.1", "refused"],
  ["sslmode=verify-ca", "127.0.0.1", "refused"],
  ["sslmode=require&sslrootcert=OURS", "localhost", "tls"],
  ["sslmode=require&sslrootcert=OTHERS", "127.0.0.1", "refused"],
  ["sslmode=required", "127.0.0.1", "refused"],
])("with a private authority, %s at %s is: %s", async (query, host, expected) => {
  await configure("on", ["hostssl"]);
  expect(await outcome(query, host)).toBe(expected);
});

it("migrates a database that asks for sslmode=require", async () => {
  await configure("on", ["hostssl"]);
  expect(
    fairseatWith({ DATABASE_URL: `${server.url}?sslmode=require` }, "admin", "add", "director@example.org"),
  ).toMatchObject({ status: 0 });
});
