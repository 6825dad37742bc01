"use client";
import { useRouter } from "next/navigation";
import { useEffect, useTransition } from "react";

/** Reloads the page's data for as long as it is shown, waiting for each answer before it asks again. */
export function KeepFresh({ everyMs }: { everyMs: number }): null {
  const router = useRouter();
  const [asking, ask] = useTransition();
  useEffect(() => {
    if (asking) return;
    const timer = setInterval(() => ask(() => router.refresh()), everyMs);
    return () => clearInterval(timer);
  }, [asking, everyMs, router]);
  return null;
}
