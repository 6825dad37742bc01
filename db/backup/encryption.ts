import { createReadStream } from "node:fs";
import { open } from "node:fs/promises";
import { Readable } from "node:stream";
import type { ReadableStream as NodeWebStream } from "node:stream/web";
import { Decrypter, Encrypter } from "age-encryption";
import { InputError } from "@/lib/domain/platform/input-error";

// An encrypted backup is a plain one inside the age format, so the `age` program opens it too.

const AGE_START = "age-encryption.org/";

const toWeb = (bytes: AsyncIterable<Buffer>): ReadableStream<Uint8Array> =>
  Readable.toWeb(Readable.from(bytes, { objectMode: false })) as ReadableStream<Uint8Array>;

export type Sealer = (plain: AsyncIterable<Buffer>) => AsyncIterable<Uint8Array>;

/** Checks the keys at once, before any work is done. Any one of their private keys will open the backup. */
export function sealerFor(publicKeys: string[]): Sealer {
  const encrypter = new Encrypter();
  for (const [index, key] of publicKeys.entries()) {
    try {
      encrypter.addRecipient(key);
    } catch {
      // It is not quoted, as it may be the private one.
      throw new InputError(
        `Public key ${index + 1} is not valid. One begins with age1, and \`age-keygen\` makes it. Keep the private key off this server.`,
      );
    }
  }
  return async function* (plain) {
    yield* (await encrypter.encrypt(toWeb(plain))) as unknown as NodeWebStream<Uint8Array>;
  };
}

async function isEncrypted(file: string): Promise<boolean> {
  const handle = await open(file);
  try {
    const { buffer } = await handle.read(Buffer.alloc(AGE_START.length), 0, AGE_START.length, 0);
    return String(buffer) === AGE_START;
  } finally {
    await handle.close();
  }
}

/** The plain backup in a file of either kind. `identity` is the text of a private key's file. */
export async function* unsealed(file: string, identity?: string): AsyncGenerator<Uint8Array> {
  if (!(await isEncrypted(file))) return yield* createReadStream(file);
  if (identity === undefined)
    throw new InputError(`${file} is encrypted. Give --identity the file of its private key.`);
  const decrypter = new Decrypter();
  const keys = identity.match(/^AGE-SECRET-KEY-1\w+/gm) ?? [];
  try {
    for (const key of keys) decrypter.addIdentity(key);
  } catch {
    throw new InputError("The private key in the --identity file is damaged.");
  }
  if (keys.length === 0) throw new InputError("The --identity file has no line that begins with AGE-SECRET-KEY-1.");
  const plain = await decrypter.decrypt(toWeb(createReadStream(file))).catch((error: Error) => {
    throw /no identity matched/.test(error.message) ? new InputError(`${file} was not encrypted to this key.`) : error;
  });
  yield* plain as unknown as NodeWebStream<Uint8Array>;
}
