import { loadDemo } from "@/lib/server/demo/load-demo";
import { DEMO_CONFIGURATION } from "@/lib/server/platform/settings";
import { runPortal, type PortalFlags } from "./run-portal";

export function demo(flags: PortalFlags): Promise<void> {
  return runPortal(DEMO_CONFIGURATION, flags, loadDemo);
}
