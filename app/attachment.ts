import { notFound } from "next/navigation";
import type { OutputTable } from "@/lib/files/formats/columns";
import { type TableFormat, writeCsv } from "@/lib/files/formats/write-table";
import { orNotFound } from "@/lib/server/access/boundary";

export function attachment(name: string, type: string, body: BodyInit): Response {
  const headers = { "content-type": type, "content-disposition": `attachment; filename="${name}"` };
  return new Response(body, { headers: { ...headers, "cache-control": "no-store" } });
}

/** The byte-order mark tells Excel that the text is UTF-8. */
export const csvAttachment = (name: string, table: OutputTable): Response =>
  attachment(`${name}.csv`, "text/csv; charset=utf-8", `\ufeff${writeCsv(table)}`);

const TYPES = {
  csv: "text/csv; charset=utf-8",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

/** Answers a request for a file such as "roster.csv" with the table of that name, as CSV or xlsx. */
export async function tableAttachment(
  prefix: string,
  file: string,
  write: (name: string, format: TableFormat) => Promise<BodyInit>,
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
