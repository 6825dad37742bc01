import { notFound } from "next/navigation";
import type { Actor } from "@/lib/server/access/actor";
import { orNotFound } from "@/lib/server/access/boundary";
import type { Round } from "@/lib/server/rounds/round";
import { makeDownload } from "@/lib/server/worker/in-side-thread";
import { attachment } from "../../../../../attachment";
import { roundPage, type RoundProps } from "../../round-page";
import { FileParts } from "@/lib/server/worker/side-work";

// Each export of children's data checks its own permission, and is logged.
const FILES = new Map<string, (actor: Actor, round: Round) => Promise<string | FileParts>>([
  ["policy.json", async (_, { policy }) => `${JSON.stringify(policy, null, 2)}\n`],
  ["applicants.csv", (actor, round) => makeDownload("exportApplicants", actor, round)],
  ["placements.csv", (actor, round) => makeDownload("exportPlacements", actor, round)],
  ["audit-bundle.json", (actor, round) => makeDownload("exportBundle", actor, round)],
]);

export async function GET(_: Request, props: Pick<RoundProps<"file">, "params">): Promise<Response> {
  const { visitor, round } = await roundPage(props, "read");
  const { file } = await props.params;
  const write = FILES.get(file) ?? notFound();
  const type = `${file.endsWith(".csv") ? "text/csv" : "application/json"}; charset=utf-8`;
  return attachment(`round-${round.id}-${file}`, type, await orNotFound(write(visitor, round)));
}
