import type { OutputTable } from "@/lib/files/formats/columns";
import { writeCsv } from "@/lib/files/formats/write-table";

export function attachment(name: string, type: string, body: BodyInit): Response {
  const headers = { "content-type": type, "content-disposition": `attachment; filename="${name}"` };
  return new Response(body, { headers: { ...headers, "cache-control": "no-store" } });
}

/** The byte-order mark tells Excel that the text is UTF-8. */
export const csvAttachment = (name: string, table: OutputTable): Response =>
  attachment(`${name}.csv`, "text/csv; charset=utf-8", `\ufeff${writeCsv(table)}`);
