import "server-only";
import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { years } from "@/db/schema";
import { onYear } from "@/lib/domain/access/access-rules";
import { ageCutoffForm, yearNameForm } from "@/lib/domain/years/year-forms";
import { type Actor, authorize } from "../access/actor";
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

export async function setAgeCutoff(actor: Actor, yearId: number, values: { ageCutoff: string }): Promise<void> {
  authorize(actor, "manage", onYear(yearId));
  const ageCutoff = ageCutoffForm.parse(values).ageCutoff || null;
  await db().transaction(async (tx) => {
    refuseIfClosed(await lockYear(tx, yearId, "shared"));
    await tx.update(years).set({ ageCutoff }).where(eq(years.id, yearId));
    await recordAudit(tx, actor, { action: "year.ages_changed", details: { yearId, ageCutoff } });
  });
}
