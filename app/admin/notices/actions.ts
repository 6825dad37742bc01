"use server";
import type { MailRateValues } from "@/lib/domain/notices/notice-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { act } from "@/lib/server/access/boundary";
import { resendNotices, setMailRate } from "@/lib/server/notices/manage-notices";

export async function resendNoticesAction(noticeId: number | null): Promise<ActionResult> {
  return act((visitor) => resendNotices(visitor, noticeId));
}

export async function setMailRateAction(values: MailRateValues): Promise<ActionResult> {
  return act((visitor) => setMailRate(visitor, values));
}
