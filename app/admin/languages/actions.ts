"use server";

import type { ActionResult } from "@/lib/domain/platform/action-result";
import { act } from "@/lib/server/access/boundary";
import { removeTranslations, uploadTranslations } from "@/lib/server/district/translations";

export async function uploadTranslationsAction(form: FormData): Promise<ActionResult<string>> {
  const file = form.get("file");
  const source =
    file instanceof File
      ? { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }
      : { name: "The upload", bytes: new Uint8Array() };
  return act((visitor) => uploadTranslations(visitor, source));
}

export async function removeTranslationsAction(locale: string): Promise<ActionResult> {
  return act((visitor) => removeTranslations(visitor, locale));
}
