import { useTranslations } from "next-intl";
import { unstable_isUnrecognizedActionError, unstable_rethrow } from "next/navigation";
import { useCallback } from "react";
import type { ActionResult } from "@/lib/domain/platform/action-result";

type Call = <Value>(action: () => Promise<ActionResult<Value>>) => Promise<ActionResult<Value>>;

/** Calls a server action, and turns a lost connection into a failure like any other. */
export function useAction(): Call {
  const t = useTranslations("errors");
  return useCallback<Call>(
    async (action) => {
      try {
        return await action();
      } catch (error) {
        unstable_rethrow(error);
        const code = unstable_isUnrecognizedActionError(error) ? "upgraded" : "offline";
        return { ok: false, code, message: t(code) };
      }
    },
    [t],
  );
}
