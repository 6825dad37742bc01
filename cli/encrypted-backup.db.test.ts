import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { generateIdentity, identityToRecipient } from "age-encryption";
import { sql } from "drizzle-orm";
import { expect, it } from "vitest";
import { connect, db, disconnect } from "@/db/client";
import { settings } from "@/lib/server/platform/settings";
import { fairseatWith, temporaryFile, temporaryFolder } from "@/test/support/cli";
import { createDatabase } from "@/test/support/database";
import { tableDigests } from "@/test/support/digests";
import { child, school, seedRound } from "@/test/support/rounds";
import { useDatabase } from "@/test/support/use-database";

useDatabase();

async function keyPair() {
  const identity = await generateIdentity();
  return {
    identity,
    file: temporaryFile("key.txt", `# A comment\n${identity}\n`),
    publicKey: await identityToRecipient(identity),
  };
}

function backUp(env, ...flags) {
  const file = path.join(temporaryFolder(), "backup.age");
  return { file, ...fairseatWith({ DATABASE_URL: settings().databaseUrl, ...env }, "backup", file, ...flags) };
}

it("restores with either private key, and with nothing less", async () => {
  await seedRound({ schools: [school("A", 1)], children: [child("Ana", ["A"])] });
  // Enough for several of age's chunks.
  await db().execute(
    sql`insert into demo_mail (recipient, subject, body) select n, '', md5(n::text) from generate_series(1, 20000) n`,
  );
  const [first, second, stranger, before] = [await keyPair(), await keyPair(), await keyPair(), await tableDigests()];
  const { file, status } = backUp({ BACKUP_PUBLIC_KEYS: `${first.publicKey}, ${second.publicKey}` });
  expect(status).toBe(0);

  const empty = await createDatabase("template0");
  const restore = (from, ...flags) => fairseatWith({ DATABASE_URL: empty.url }, "restore", from, ...flags);
  const refusal = (words) => ({ status: 2, stderr: expect.stringContaining(words) });
  const bytes = readFileSync(file);
  expect(restore(file)).toMatchObject(refusal("is encrypted. Give --identity"));
  expect(restore(file, "--identity", stranger.file)).toMatchObject(refusal("not encrypted to this key"));
  expect(restore(file, "--identity", temporaryFile("key.txt", first.publicKey))).toMatchObject(
    refusal("no line that begins"),
  );
  for (const damaged of [bytes.subarray(0, 60), bytes.subarray(0, -1), bytes.with(200_000, bytes[200_000] ^ 1)])
    expect(restore(temporaryFile("damaged.age", damaged), "--identity", first.file)).toMatchObject(
      refusal("is damaged"),
    );
  expect(restore(file, "--identity", second.file).status).toBe(0);
  await disconnect();
  connect(empty.url);
  expect(await tableDigests()).toEqual(before);
});

it("writes nothing for a bad key, and does not repeat a private one", async () => {
  const { identity } = await keyPair();
  const { file, status, stderr } = backUp({}, "--to", identity);
  expect([status, existsSync(file), stderr.includes(identity)]).toEqual([2, false, false]);
});

it.runIf(spawnSync("age", ["--version"]).status === 0)("writes what the age program opens", async () => {
  const key = await keyPair();
  const { stdout } = spawnSync("age", ["--decrypt", "--identity", key.file, backUp({}, "--to", key.publicKey).file]);
  expect(String(gunzipSync(stdout))).toMatch(/^fairseat backup 1\n/);
});
