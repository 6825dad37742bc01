import type { RoundProps } from "@/app/admin/rounds/[roundId]/round-page";
import { takeUpload } from "@/app/uploads";
import { UPLOAD_LIMITS } from "@/lib/files/formats/limits";
import { storePastDemand } from "@/lib/server/chances/store-past-demand";

export async function POST(request: Request, { params }: Pick<RoundProps, "params">): Promise<Response> {
  const { roundId } = await params;
  return takeUpload(request, UPLOAD_LIMITS.bytes, (visitor, read) =>
    storePastDemand(visitor, roundId, async () => (await read()).files),
  );
}
