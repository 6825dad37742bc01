export const PROOF_MEGABYTES = 10;
export const PROOFS_PER_QUESTION = 4;
