import { cookies } from "next/headers";
import { PICKED_COOKIE, readPicked } from "@/lib/domain/applications/picked-schools";

export async function pickedSchools(): Promise<string[]> {
  return readPicked((await cookies()).get(PICKED_COOKIE)?.value);
}
