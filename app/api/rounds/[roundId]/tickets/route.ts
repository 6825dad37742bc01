import type { NextRequest } from "next/server";
import { queryText, type RouteProps } from "@/app/routing";
import { orNotFound } from "@/lib/server/access/boundary";
import { listTickets } from "@/lib/server/lottery/lottery-record";

export async function GET(request: NextRequest, { params }: Pick<RouteProps<"roundId">, "params">): Promise<Response> {
  const grade = queryText(Object.fromEntries(request.nextUrl.searchParams), "grade");
  const tickets = await orNotFound(listTickets((await params).roundId, grade));
  return new Response(`${tickets.join("\n")}\n`, {
    headers: { "content-type": "text/plain; charset=utf-8", "cache-control": "public, max-age=3600" },
  });
}
