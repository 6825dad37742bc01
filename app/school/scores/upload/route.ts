import type { NextRequest } from "next/server";
import { takeUpload } from "@/app/uploads";
import { importScores } from "@/lib/server/applications/scores";

const MOST_BYTES = 20 * 2 ** 20;

export function POST(request: NextRequest): Promise<Response> {
  const given = (name: string): string => request.nextUrl.searchParams.get(name) ?? "";
  return takeUpload(request, MOST_BYTES, (visitor, read) =>
    importScores(visitor, given("school"), Number(given("round")), async () => (await read()).files.scores),
  );
}
