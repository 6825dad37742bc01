export const proofHref = (applicationId: string, proofId: string): string =>
  `/api/children/${applicationId}/proofs?id=${proofId}`;
