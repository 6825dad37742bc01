import type { ReactNode } from "react";
import { Tag, type TagTone } from "@/components/ui/tag";
import type { RoundState } from "@/lib/domain/rounds/round-states";

const STATES: Record<RoundState, [label: string, tone: TagTone]> = {
  draft: ["Draft", "plain"],
  open: ["Open", "good"],
  closed: ["Closed", "warn"],
  frozen: ["Frozen", "info"],
  drawn: ["Drawn", "info"],
  matched: ["Matched", "info"],
  published: ["Published", "good"],
  finished: ["Finished", "plain"],
  cancelled: ["Cancelled", "bad"],
};

export function StateTag({ state }: { state: RoundState }): ReactNode {
  const [label, tone] = STATES[state];
  return <Tag tone={tone}>{label}</Tag>;
}
