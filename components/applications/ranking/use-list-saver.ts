import { useEffect, useState, useSyncExternalStore } from "react";
import type { VersionedList } from "@/lib/domain/applications/family-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { ListSaver, type SaverPorts, type SaverState } from "./list-saver";

const REQUEST_TIMEOUT_MS = 20_000;
/** The longest delay that setTimeout can hold. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function browserPorts(applicationId: string): SaverPorts {
  const key = `fairseat list ${applicationId}`;
  return {
    async exchange(list) {
      const request = list && {
        method: "PUT",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(list),
      };
      const response = await fetch(`/api/children/${applicationId}/ranking`, {
        ...request,
        signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
      });
      return (await response.json()) as ActionResult<VersionedList>;
    },
    // Storage throws when it is full or turned off. The list is then held by the page alone.
    backup: {
      read() {
        try {
          return JSON.parse(localStorage.getItem(key) ?? "null") as VersionedList | null;
        } catch {
          return null;
        }
      },
      write(list) {
        try {
          if (list) localStorage.setItem(key, JSON.stringify(list));
          else localStorage.removeItem(key);
        } catch {
          // As above.
        }
      },
    },
  };
}

export function useListSaver(
  applicationId: string,
  stored: VersionedList,
  msToDeadline: number,
): [SaverState, ListSaver] {
  const [saver] = useState(() => new ListSaver(stored, browserPorts(applicationId)));
  const state = useSyncExternalStore(saver.subscribe, saver.getState, saver.getState);

  useEffect(() => {
    void saver.start();
    window.addEventListener("online", saver.sync);
    document.addEventListener("visibilitychange", saver.sync);
    return () => {
      window.removeEventListener("online", saver.sync);
      document.removeEventListener("visibilitychange", saver.sync);
    };
  }, [saver]);

  useEffect(() => {
    // The server decides whether it is too late. This only makes the page ask at the right time.
    const timer = setTimeout(saver.sync, Math.min(msToDeadline + 1000, LONGEST_TIMER_MS));
    return () => clearTimeout(timer);
  }, [saver, msToDeadline]);

  const unsaved = state.status.kind !== "saved" && state.status.kind !== "refused";
  useEffect(() => {
    if (!unsaved) return;
    const warn = (event: Event): void => event.preventDefault();
    window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, [unsaved]);

  return [state, saver];
}
