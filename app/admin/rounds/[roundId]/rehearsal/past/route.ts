import type { RoundProps } from "@/app/admin/rounds/[roundId]/round-page";
import { takeUpload } from "@/app/uploads";
import { onRound } from "@/lib/domain/access/access-rules";
import { UPLOAD_LIMITS } from "@/lib/files/formats/limits";
import { authorize } from "@/lib/server/access/actor";
import { inSideThread } from "@/lib/server/worker/in-side-thread";

export async function POST(request: Request, { params }: Pick<RoundProps, "params">): Promise<Response> {
  const { roundId } = await params;
  return takeUpload(request, UPLOAD_LIMITS.bytes, async (visitor, read) => {
    // Only an admin's upload is read at all.
    authorize(visitor, "manage", onRound(roundId));
    await inSideThread("storePastDemand", visitor, roundId, (await read()).files);
  });
}
