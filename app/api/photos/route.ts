import type { NextRequest } from "next/server";
import { takeUpload } from "@/app/uploads";
import { orNotFound } from "@/lib/server/access/boundary";
import { addPhoto, PHOTO_MEGABYTES, readPhoto } from "@/lib/server/schools/photos";

export async function GET({ nextUrl: { searchParams } }: NextRequest): Promise<Response> {
  const photo = await orNotFound(readPhoto(searchParams.get("id") ?? "", searchParams.has("small")));
  return new Response(new Uint8Array(photo), {
    headers: { "content-type": "image/jpeg", "cache-control": "public, max-age=86400" },
  });
}

export function POST(request: NextRequest): Promise<Response> {
  return takeUpload(request, PHOTO_MEGABYTES * 2 ** 20, (visitor, read) =>
    addPhoto(visitor, request.nextUrl.searchParams.get("school") ?? "", async () => {
      const { files, fields } = await read();
      return { bytes: files.photo?.bytes ?? new Uint8Array(), caption: fields.caption ?? "" };
    }),
  );
}
