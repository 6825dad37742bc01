import { readText } from "@/app/routing";
import { currentVisitor } from "@/lib/server/access/request";
import { suggestAddresses } from "@/lib/server/households/address-points";

export async function POST(request: Request): Promise<Response> {
  if (!(await currentVisitor())) return new Response(null, { status: 401 });
  return Response.json(await suggestAddresses(await readText(request)));
}
