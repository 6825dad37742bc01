import { readText, type RouteProps } from "@/app/routing";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { act } from "@/lib/server/access/boundary";
import { readRanking, saveRanking } from "@/lib/server/applications/ranking";
import { Refusal } from "@/lib/server/platform/errors";

// A route rather than a server action, so that a page left open through an upgrade can still save.
// Browsers let no other site send a PUT, so it needs no further guard against forged requests.

type Context = Pick<RouteProps<"applicationId">, "params">;

const MAX_BYTES = 1_000_000;
const STATUSES = new Map([
  ["signedOut", 401],
  ["notFound", 404],
  ["invalid", 400],
  ["unexpected", 500],
  ["busy", 503],
]);

function respond(result: ActionResult<unknown>): Response {
  const status = result.ok ? 200 : (STATUSES.get(result.code) ?? 409);
  return Response.json(result, { status, headers: { "cache-control": "no-store" } });
}

async function readJson(request: Request): Promise<unknown> {
  try {
    return JSON.parse(await readText(request, MAX_BYTES));
  } catch {
    throw new Refusal("invalid");
  }
}

export async function GET(_: Request, { params }: Context): Promise<Response> {
  return respond(await act(async (visitor) => readRanking(visitor, (await params).applicationId)));
}

export async function PUT(request: Request, { params }: Context): Promise<Response> {
  return respond(
    await act(async (visitor) => saveRanking(visitor, (await params).applicationId, await readJson(request))),
  );
}
