import "server-only";
import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { years } from "@/db/schema";
import { onYear } from "@/lib/domain/access/access-rules";
import { yearNameForm } from "@/lib/domain/years/year-forms";
import { authorize, type Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { lockYear, refuseIfClosed } from "./year";

export async function renameYear(actor: Actor, yearId: number, values: { name: string }): Promise<void> {
  authorize(actor, "manage", onYear(yearId));
  const { name } = yearNameForm.parse(values);
  await db().transaction(async (tx) => {
    refuseIfClosed(await lockYear(tx, yearId, "shared"));
    await tx.update(years).set({ name }).where(eq(years.id, yearId));
    await recordAudit(tx, actor, { action: "year.renamed", details: { yearId, name } });
  });
}
