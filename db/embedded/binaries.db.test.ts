import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { openClient } from "../client";
import { startEmbeddedDatabase } from ".";
import { unprivilegedAccount } from "./account";
import { findBinaries } from "./binaries";

const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), "fairseat-binaries-")));
chmodSync(scratch, 0o755);
const fullPath = process.env.PATH;
const pathWithoutPostgres = fullPath
  .split(path.delimiter)
  .filter((folder) => !existsSync(path.join(folder, "postgres")));

afterEach(() => vi.unstubAllEnvs());
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function installation(name, program, version) {
  const folder = path.join(scratch, name);
  mkdirSync(folder, { mode: 0o755 });
  writeFileSync(path.join(folder, program), `#!/bin/sh\necho "${program} (PostgreSQL) ${version}"\n`, { mode: 0o755 });
  return folder;
}

function chosenFolder(...folders) {
  vi.stubEnv("PATH", [...folders, ...pathWithoutPostgres].join(path.delimiter));
  const binaries = findBinaries(unprivilegedAccount());
  binaries.release();
  return path.dirname(binaries.path("pg_ctl"));
}

test("an installed server of the right version is chosen over other versions, clients and the package", () => {
  const unfit = [
    installation("older", "postgres", "15.18"),
    installation("newer", "postgres", "19.1"),
    installation("client", "pg_ctl", "18.6"),
  ];
  const fit = installation("fit", "postgres", "18.6 (Debian 18.6-1)");
  expect(chosenFolder(...unfit, fit)).toBe(fit);
  expect(unfit).not.toContain(chosenFolder(...unfit));
});

test("a server that is only linked onto the path is run from its own folder", () => {
  const real = installation("real", "postgres", "18.6");
  const links = path.join(scratch, "links");
  mkdirSync(links, { mode: 0o755 });
  symlinkSync(path.join(real, "postgres"), path.join(links, "postgres"));
  expect(chosenFolder(links)).toBe(real);
});

test("a data folder keeps its rows when PostgreSQL comes onto the path and leaves it again", async () => {
  const without = pathWithoutPostgres.join(path.delimiter);
  const counts = [];
  for (const searchPath of [without, fullPath, without]) {
    vi.stubEnv("PATH", searchPath);
    const database = await startEmbeddedDatabase(path.join(scratch, "data"));
    const client = openClient(database.url, 1);
    try {
      await client`create table if not exists starts (name text)`;
      await client`insert into starts values ('José')`;
      counts.push((await client`select from starts where upper(name) = 'JOSÉ'`).length);
    } finally {
      await client.end();
      await database.stop();
    }
  }
  expect(counts).toEqual([1, 2, 3]);
});
