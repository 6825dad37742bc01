"use server";

import { onYear } from "@/lib/domain/access/access-rules";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Preview } from "@/lib/domain/platform/preview";
import { authorize } from "@/lib/server/access/actor";
import { act } from "@/lib/server/access/boundary";
import { eraseYear } from "@/lib/server/records/erase";
import { inSideThread } from "@/lib/server/worker/in-side-thread";
import { renameYear, setAgeCutoff } from "@/lib/server/years/edit-year";

export async function renameYearAction(yearId: number, values: { name: string }): Promise<ActionResult> {
  return act((visitor) => renameYear(visitor, yearId, values));
}

export async function closeYearAction(yearId: number, confirmed: boolean): Promise<ActionResult<Preview>> {
  return act((visitor) => {
    // Only an admin's request gets a thread.
    authorize(visitor, "manage", onYear(yearId));
    return inSideThread("closeYear", visitor, yearId, confirmed);
  });
}

export async function eraseYearAction(yearId: number): Promise<ActionResult> {
  return act((visitor) => eraseYear(visitor, yearId));
}

export async function setAgeCutoffAction(yearId: number, values: { ageCutoff: string }): Promise<ActionResult> {
  return act((visitor) => setAgeCutoff(visitor, yearId, values));
}
