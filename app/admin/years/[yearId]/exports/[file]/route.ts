import { tableAttachment } from "@/app/attachment";
import type { RouteProps } from "@/app/routing";
import { onYear } from "@/lib/domain/access/access-rules";
import { orNotFound } from "@/lib/server/access/boundary";
import { requireVisitor } from "@/lib/server/access/request";
import { makeDownload } from "@/lib/server/worker/in-side-thread";
import { getYear } from "@/lib/server/years/year";

export async function GET(_: Request, { params }: Pick<RouteProps<"yearId" | "file">, "params">): Promise<Response> {
  const { yearId, file } = await params;
  const visitor = await requireVisitor("oversee", onYear(yearId));
  const year = await orNotFound(getYear(yearId));
  return tableAttachment(`year-${year.id}`, file, (name, format) =>
    makeDownload("exportYear", format, visitor, year, name),
  );
}
