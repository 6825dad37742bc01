import type { NextRequest } from "next/server";
import { tableAttachment } from "@/app/attachment";
import { writeXlsx } from "@/lib/files/formats/write-table";
import { requireVisitor } from "@/lib/server/access/request";
import { translationSheet } from "@/lib/server/district/translations";

export async function GET({ nextUrl: { searchParams } }: NextRequest): Promise<Response> {
  const visitor = await requireVisitor("oversee");
  const tag = (searchParams.get("language") ?? "").trim();
  return tableAttachment(tag.replace(/[^\w-]/g, ""), "messages.xlsx", async () =>
    writeXlsx(await translationSheet(visitor, tag)),
  );
}
