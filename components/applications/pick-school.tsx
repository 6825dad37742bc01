"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { useHydrated } from "@/components/ui/use-hydrated";
import { PICKED_COOKIE, pickedCookie, readPicked } from "@/lib/domain/applications/picked-schools";

interface Props {
  id: string;
  picked: string[];
  /** The button's words, and the school's name for a screen reader. */
  label: string;
  name: string;
}

/** Adds a school to the list of a visitor who has no application yet, or takes it off. */
export function PickSchool({ id, picked, label, name }: Props): ReactNode {
  const router = useRouter();
  function toggle(): void {
    // Read afresh, as another button may have been pressed since the page was drawn.
    const cookie = document.cookie.split("; ").find((each) => each.startsWith(`${PICKED_COOKIE}=`));
    const others = readPicked(decodeURIComponent(cookie?.split("=")[1] ?? "")).filter((each) => each !== id);
    document.cookie = pickedCookie(picked.includes(id) ? others : [...others, id]);
    router.refresh();
  }
  return (
    <Button small variant="secondary" disabled={!useHydrated()} onClick={toggle}>
      {label}
      <span className="sr-only">: {name}</span>
    </Button>
  );
}
