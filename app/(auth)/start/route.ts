import { seeOther } from "@/app/routing";
import { deskOf } from "@/lib/domain/access/access-rules";
import { currentVisitor } from "@/lib/server/access/request";

/** Where a sign-in lands when no page asked for it. */
export async function GET(): Promise<Response> {
  const visitor = await currentVisitor();
  if (visitor?.missing) return seeOther("/sign-in/staff");
  return seeOther({ office: "/admin", school: "/school", family: "/family" }[(visitor && deskOf(visitor)) ?? "family"]);
}
