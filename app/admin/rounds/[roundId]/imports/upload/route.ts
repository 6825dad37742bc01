import type { NextRequest } from "next/server";
import { isFromThisSite } from "@/app/uploads";
import { UPLOAD_LIMITS } from "@/lib/files/formats/limits";
import { checkSize } from "@/lib/files/formats/source-file";
import { act } from "@/lib/server/access/boundary";
import { uploadFile } from "@/lib/server/imports/uploads";
import type { RoundProps } from "../../round-page";

// A route rather than a server action, which would read a body of this size before anyone had been authorized.

async function readBounded(request: Request, name: string): Promise<Buffer> {
  checkSize(name, Number(request.headers.get("content-length")), UPLOAD_LIMITS);
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; reader;) {
    const { value } = await reader.read();
    if (!value) break;
    checkSize(name, (size += value.length), UPLOAD_LIMITS);
    chunks.push(value);
  }
  return Buffer.concat(chunks);
}

export async function POST(request: NextRequest, { params }: Pick<RoundProps, "params">): Promise<Response> {
  if (!isFromThisSite(request)) return new Response("Upload files from the portal’s own page.\n", { status: 403 });
  const { roundId } = await params;
  const given = (key: string): string => request.nextUrl.searchParams.get(key) ?? "";
  const file = { kind: given("kind"), name: given("name"), read: () => readBounded(request, given("name")) };
  const result = await act((visitor) => uploadFile(visitor, roundId, file));
  return Response.json(result, { status: result.ok ? 200 : 400 });
}
