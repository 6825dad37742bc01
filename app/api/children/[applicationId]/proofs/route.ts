import type { NextRequest } from "next/server";
import { attachment } from "@/app/attachment";
import type { RouteProps } from "@/app/routing";
import { takeUpload } from "@/app/uploads";
import { PROOF_MEGABYTES } from "@/lib/domain/applications/proof-limits";
import { orNotFound } from "@/lib/server/access/boundary";
import { requireVisitor } from "@/lib/server/access/request";
import { addProof, readProof } from "@/lib/server/applications/proofs";

type Props = Pick<RouteProps<"applicationId">, "params">;

const TYPES = { jpg: "image/jpeg", pdf: "application/pdf" };

export async function POST(request: NextRequest, { params }: Props): Promise<Response> {
  const { applicationId } = await params;
  const questionId = request.nextUrl.searchParams.get("question") ?? "";
  return takeUpload(request, PROOF_MEGABYTES * 2 ** 20, (visitor, read) =>
    addProof(visitor, applicationId, questionId, async () => (await read()).files.proof?.bytes ?? new Uint8Array()),
  );
}

/** Always a download, so that nothing in a file can run as a page of the portal. */
export async function GET(request: NextRequest, { params }: Props): Promise<Response> {
  const visitor = await requireVisitor();
  const { kind, content } = await orNotFound(
    readProof(visitor, (await params).applicationId, request.nextUrl.searchParams.get("id") ?? ""),
  );
  return attachment(`proof.${kind}`, TYPES[kind], new Uint8Array(content));
}
