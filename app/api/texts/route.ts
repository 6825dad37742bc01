import { readText } from "@/app/routing";
import { orNotFound } from "@/lib/server/access/boundary";
import { currentPath } from "@/lib/server/access/request";
import { takeTextCallback } from "@/lib/server/notices/text-callbacks";

const MAX_BYTES = 32_768;

export async function POST(request: Request): Promise<Response> {
  const fields = new URLSearchParams(await readText(request, MAX_BYTES));
  await orNotFound(takeTextCallback(await currentPath(), fields, request.headers.get("x-twilio-signature") ?? ""));
  // An empty reply. Twilio answers STOP and HELP by itself.
  return new Response("<Response/>", { headers: { "content-type": "text/xml" } });
}
