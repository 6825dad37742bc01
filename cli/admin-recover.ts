import { openDatabase } from "@/lib/server/runtime/open-database";
import { recoverStaff } from "@/lib/server/sign-in/staff-rule";
import { databasePlace } from "./database-place";
import { PACKAGE_ROOT } from "./package-root";

export async function recoverAdmin(
  email: string,
  { data, allowMail }: { data: string; allowMail?: boolean },
): Promise<void> {
  const database = await openDatabase({ ...databasePlace(data), root: PACKAGE_ROOT, demo: false });
  try {
    console.log((await recoverStaff(email, allowMail === true)).join("\n"));
  } finally {
    await database.close();
  }
}
