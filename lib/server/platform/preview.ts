import "server-only";
import { db, type Transaction } from "@/db/client";
import type { Preview } from "@/lib/domain/platform/preview";

class Undone extends Error {
  constructor(readonly preview: Preview) {
    super();
  }
}

/** A preview is the step itself, rolled back, so the two cannot differ. */
export async function previewOrApply(
  confirmed: boolean,
  work: (tx: Transaction) => Promise<Preview>,
): Promise<Preview> {
  try {
    return await db().transaction(async (tx) => {
      const preview = await work(tx);
      if (confirmed !== true) throw new Undone(preview);
      return preview;
    });
  } catch (error) {
    if (error instanceof Undone) return error.preview;
    throw error;
  }
}
