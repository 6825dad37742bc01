import { seeOther } from "@/app/routing";
import { currentVisitor } from "@/lib/server/access/request";

/** Where a sign-in lands when no page asked for it. */
export async function GET(): Promise<Response> {
  return seeOther((await currentVisitor())?.role ? "/admin" : "/family");
}
