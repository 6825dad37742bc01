import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { z } from "zod";
import { InputError } from "@/lib/domain/platform/input-error";
import { unsealed } from "./encryption";

// A backup is gzip. Inside are a signature line, and then sections: the manifest, and each table's rows as COPY text.
// A section is any number of frames (a 4-byte length and that many bytes) and then an empty frame.

const FORMAT = 1;
const signature = (format: number | string): string => `fairseat backup ${format}\n`;
const LENGTH_BYTES = 4;
const FRAME_BYTES = 1 << 20;

const manifestShape = z.object({
  /** The migrations that the database had had, each by its time in the journal. */
  migrations: z.array(z.number()).min(1),
  /** In the order of their sections, parents first. */
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
  jobs: z.array(z.record(z.string(), z.unknown())),
});
export type Manifest = z.output<typeof manifestShape>;

type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

function* frames(bytes: Buffer): Generator<Buffer> {
  for (let start = 0; start < bytes.length; start += FRAME_BYTES) {
    const body = bytes.subarray(start, start + FRAME_BYTES);
    const length = Buffer.alloc(LENGTH_BYTES);
    length.writeUInt32BE(body.length);
    yield Buffer.concat([length, body]);
  }
}

export async function* section(chunks: Chunks): AsyncGenerator<Buffer> {
  // COPY gives a chunk for each row, and gzip is slow on pieces so small.
  let waiting: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    waiting.push(chunk);
    if ((size += chunk.length) < FRAME_BYTES) continue;
    yield* frames(Buffer.concat(waiting));
    [waiting, size] = [[], 0];
  }
  yield* frames(Buffer.concat(waiting));
  yield Buffer.alloc(LENGTH_BYTES);
}

export async function* opening(manifest: Manifest): AsyncGenerator<Buffer> {
  yield Buffer.from(signature(FORMAT));
  yield* section([Buffer.from(JSON.stringify(manifest))]);
}

/** Reads a backup from start to end, a frame at a time. */
export class ArchiveReader {
  private readonly chunks: AsyncIterator<Buffer>;
  private unread: Buffer = Buffer.alloc(0);

  constructor(
    private readonly file: string,
    identity?: string,
  ) {
    // Errors reach the reader through the last stream.
    this.chunks = pipeline(Readable.from(unsealed(file, identity)), createGunzip(), () => {})[Symbol.asyncIterator]();
  }

  private damaged(cause: string): InputError {
    return new InputError(`${this.file} is damaged, or is not a Fairseat backup: ${cause}.`);
  }

  private async nextChunk(): Promise<Buffer | undefined> {
    try {
      return (await this.chunks.next()).value;
    } catch (error) {
      if (error instanceof InputError) throw error;
      const { syscall, code, message } = error as NodeJS.ErrnoException;
      throw syscall ? new InputError(`Cannot read ${this.file} (${code}).`) : this.damaged(message);
    }
  }

  private async take(length: number): Promise<Buffer> {
    const parts = [this.unread];
    for (let size = this.unread.length; size < length; size += parts.at(-1)!.length) {
      const chunk = await this.nextChunk();
      if (!chunk) throw this.damaged("it ends too soon");
      parts.push(chunk);
    }
    const bytes = parts.length > 1 ? Buffer.concat(parts) : this.unread;
    this.unread = bytes.subarray(length);
    return bytes.subarray(0, length);
  }

  async *section(): AsyncGenerator<Buffer> {
    for (let length; (length = (await this.take(LENGTH_BYTES)).readUInt32BE()) > 0;) {
      if (length > FRAME_BYTES) throw this.damaged("a part of it has the wrong length");
      yield await this.take(length);
    }
  }

  async manifest(): Promise<Manifest> {
    const first = String(await this.take(signature(FORMAT).length));
    if (!first.startsWith(signature("").trimEnd())) throw this.damaged("it does not begin like one");
    if (first !== signature(FORMAT)) throw this.fromLaterRelease();
    const parts: Buffer[] = [];
    for await (const part of this.section()) parts.push(part);
    try {
      return manifestShape.parse(JSON.parse(String(Buffer.concat(parts))));
    } catch {
      throw this.damaged("its list of contents cannot be read");
    }
  }

  fromLaterRelease(): InputError {
    return new InputError(`A later release of Fairseat made ${this.file}. Restore it with that release.`);
  }

  /** gzip's checksum comes last, so nothing that was read can be trusted before this has passed. */
  async requireEnd(): Promise<void> {
    if (this.unread.length > 0 || (await this.nextChunk())) throw this.damaged("it goes on past its end");
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }
}

/** Told of each table as its turn comes. */
export type OnTable = (name: string) => void;
