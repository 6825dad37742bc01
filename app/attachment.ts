import { setImmediate } from "node:timers/promises";
import { notFound } from "next/navigation";
import type { OutputTable } from "@/lib/files/formats/columns";
import { type TableFormat, writeTable } from "@/lib/files/formats/write-table";
import { orNotFound } from "@/lib/server/access/boundary";
import { FileParts } from "@/lib/server/worker/side-work";

const BYTES_PER_WRITE = 65_536;

/** Sent as fast as the visitor takes it, and a little at a time, so that pages are served in between. */
function streamOf(parts: FileParts): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(controller) {
      await setImmediate();
      const part = parts.shift();
      if (!part) return controller.close();
      if (part.length > BYTES_PER_WRITE) parts.unshift(part.subarray(BYTES_PER_WRITE));
      controller.enqueue(part.subarray(0, BYTES_PER_WRITE));
    },
  });
}

export function attachment(name: string, type: string, body: BodyInit | FileParts): Response {
  const headers = { "content-type": type, "content-disposition": `attachment; filename="${name}"` };
  return new Response(Array.isArray(body) ? streamOf(body) : body, {
    headers: { ...headers, "cache-control": "no-store" },
  });
}

const TYPES = {
  csv: "text/csv; charset=utf-8",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

export const csvAttachment = async (name: string, table: OutputTable): Promise<Response> =>
  attachment(`${name}.csv`, TYPES.csv, await writeTable(table, "csv"));

/** Answers a request for a file such as "roster.csv" with the table of that name, as CSV or xlsx. */
export async function tableAttachment(
  prefix: string,
  file: string,
  write: (name: string, format: TableFormat) => Promise<BodyInit | FileParts>,
): Promise<Response> {
  const [, name = "", ending] = /^([a-z-]+)\.(csv|xlsx)$/.exec(file) ?? notFound();
  const format = ending as TableFormat;
  try {
    return attachment(`${prefix}-${name}.${format}`, TYPES[format], await orNotFound(write(name, format)));
  } catch (error) {
    if (error instanceof Error && error.name === "InputError") return new Response(error.message, { status: 400 });
    throw error;
  }
}
