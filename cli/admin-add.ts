import { COMMAND_LINE } from "@/lib/server/access/actor";
import { grantRole } from "@/lib/server/access/staff-roles";
import { openDatabase } from "@/lib/server/runtime/open-database";
import { databasePlace } from "./database-place";
import { PACKAGE_ROOT } from "./package-root";

export async function addAdmin(email: string, { data }: { data: string }): Promise<void> {
  const database = await openDatabase({ ...databasePlace(data), root: PACKAGE_ROOT, demo: false });
  try {
    console.log(`${await grantRole(COMMAND_LINE, email, "admin")} is an admin, and can sign in with that email.`);
  } finally {
    await database.close();
  }
}
