import "server-only";
import { eq } from "drizzle-orm";
import { one, type Queryable } from "@/db/client";
import { officeMessages } from "@/db/schema";
import { wordingFor } from "@/lib/domain/notices/office-message";
import type { Notice } from "./notice-text";

/** Fills in the words of a message from the office. Any other notice has all that it needs. */
export async function withWording(from: Queryable, notice: Notice, locale: string): Promise<Notice> {
  if (notice.kind !== "message") return notice;
  const { wordings } = one(await from.select().from(officeMessages).where(eq(officeMessages.id, notice.messageId)));
  return { ...notice, wording: wordingFor(wordings, locale) };
}
