import { cookies } from "next/headers";
import { readText, seeOther } from "@/app/routing";
import { orNotFound } from "@/lib/server/access/boundary";
import { AFTER_SIGN_IN } from "@/lib/server/access/local-path";
import { sessionCookie } from "@/lib/server/access/sessions";
import { startDemoSession } from "@/lib/server/demo/demo-access";

export async function POST(request: Request): Promise<Response> {
  const { token, expires } = await orNotFound(
    startDemoSession(new URLSearchParams(await readText(request)).get("person")),
  );
  const { name, options } = sessionCookie();
  (await cookies()).set(name, token, { ...options, expires });
  return seeOther(AFTER_SIGN_IN);
}
