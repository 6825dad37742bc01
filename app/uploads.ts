import type { SourceFile } from "@/lib/files/formats/source-file";
import { act } from "@/lib/server/access/boundary";
import type { Visitor } from "@/lib/server/access/sessions";
import { Refusal } from "@/lib/server/platform/errors";
import { settings } from "@/lib/server/platform/settings";

// Files come by routes rather than server actions, which would read a large body before anyone had been authorized.

export function isFromThisSite({ headers }: Request): boolean {
  const origin = headers.get("origin") ?? "";
  return origin === settings().publicUrl || (URL.canParse(origin) && new URL(origin).host === headers.get("host"));
}

export interface UploadedForm {
  files: Partial<Record<string, SourceFile>>;
  fields: Partial<Record<string, string>>;
}

const FORM_OVERHEAD = 10_000;

async function readForm(request: Request, mostBytes: number): Promise<UploadedForm> {
  const [reader, chunks] = [request.body?.getReader(), [] as Uint8Array[]];
  for (let size = 0; reader;) {
    const { value } = await reader.read();
    if (!value) break;
    if ((size += value.length) > mostBytes + FORM_OVERHEAD) throw new Refusal("fileTooLarge");
    chunks.push(value);
  }
  const form = await new Response(Buffer.concat(chunks), { headers: request.headers })
    .formData()
    .catch(() => new FormData());
  const uploaded: UploadedForm = { files: {}, fields: {} };
  for (const [name, value] of form)
    if (typeof value === "string") uploaded.fields[name] = value;
    else if (value.name) uploaded.files[name] = { name: value.name, bytes: new Uint8Array(await value.arrayBuffer()) };
  return uploaded;
}

/** Answers an `UploadFiles` form. `work` reads it once it has checked who sent it. */
export async function takeUpload(
  request: Request,
  mostBytes: number,
  work: (visitor: Visitor, read: () => Promise<UploadedForm>) => Promise<unknown>,
): Promise<Response> {
  if (!isFromThisSite(request)) return new Response("Upload files from the portal’s own page.\n", { status: 403 });
  const result = await act((visitor) => work(visitor, () => readForm(request, mostBytes)));
  return Response.json(result, { status: result.ok ? 200 : 400 });
}
