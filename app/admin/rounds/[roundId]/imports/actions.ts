"use server";
import type { MappingValues } from "@/lib/domain/imports/import-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { act } from "@/lib/server/access/boundary";
import { confirmImport, discardImport, remapImport } from "@/lib/server/imports/uploads";
import { asSerial } from "@/lib/server/platform/errors";

export async function remapAction(importId: string, values: MappingValues): Promise<ActionResult> {
  return act((visitor) => remapImport(visitor, importId, values));
}

export async function confirmImportAction(importId: string, values: { reason: string }): Promise<ActionResult> {
  return act((visitor) => confirmImport(visitor, importId, values));
}

export async function discardAction(roundId: number, importId: string): Promise<ActionResult<string>> {
  return act(async (visitor) => {
    await discardImport(visitor, importId);
    return `/admin/rounds/${asSerial(roundId)}/imports`;
  });
}
