import { tableAttachment } from "@/app/attachment";
import type { RouteProps } from "@/app/routing";
import { onYear } from "@/lib/domain/access/access-rules";
import { orNotFound } from "@/lib/server/access/boundary";
import { requireVisitor } from "@/lib/server/access/request";
import { exportYear } from "@/lib/server/seats/export-year";
import { getYear } from "@/lib/server/years/year";

export async function GET(_: Request, { params }: Pick<RouteProps<"yearId" | "file">, "params">): Promise<Response> {
  const { yearId, file } = await params;
  const visitor = await requireVisitor("oversee", onYear(yearId));
  const year = await orNotFound(getYear(yearId));
  return tableAttachment(`year-${year.id}`, file, (name) => exportYear(visitor, year, name));
}
