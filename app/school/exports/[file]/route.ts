import type { NextRequest } from "next/server";
import { queryText, type RouteProps } from "@/app/routing";
import { onSchool } from "@/lib/domain/access/access-rules";
import { writeTable } from "@/lib/files/formats/write-table";
import { requireVisitor } from "@/lib/server/access/request";
import { exportForSchool } from "@/lib/server/seats/school-desk";
import { tableAttachment } from "../../../attachment";

export async function GET(request: NextRequest, { params }: Pick<RouteProps<"file">, "params">): Promise<Response> {
  const query = Object.fromEntries(request.nextUrl.searchParams);
  const schoolId = queryText(query, "school");
  const visitor = await requireVisitor("seeSchool", onSchool(schoolId));
  return tableAttachment("school", (await params).file, async (name, format) =>
    writeTable(await exportForSchool(visitor, schoolId, queryText(query, "year"), name), format),
  );
}
