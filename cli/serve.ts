import { readConfiguration } from "@/lib/server/platform/settings";
import { environment } from "./environment";
import { runPortal, type PortalFlags } from "./run-portal";

export function serve(flags: PortalFlags): Promise<void> {
  return runPortal(readConfiguration(environment()), flags);
}
