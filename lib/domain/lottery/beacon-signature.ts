import { bls12_381 } from "@noble/curves/bls12-381";
import { numberToBytesBE } from "@noble/curves/utils";
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex, hexToBytes } from "@noble/hashes/utils";
import type { NamedBeacon } from "./beacon";

const TAG = "BLS_SIG_BLS12381G1_XMD:SHA-256_SSWU_RO_NUL_";
const scheme = bls12_381.shortSignatures;

/** What a network signs for a round. */
export const beaconMessage = (round: number): ReturnType<typeof scheme.hash> =>
  scheme.hash(sha256(numberToBytesBE(round, 8)), TAG);

/** The round's randomness in hex, or null if this is not the network's signature of that round. */
export function randomnessOf({ publicKey, round }: NamedBeacon, signature: string): string | null {
  try {
    const point = scheme.Signature.fromHex(signature);
    // Another spelling of the same point would verify too, and hash to other randomness.
    if (scheme.Signature.toHex(point) !== signature || point.is0()) return null;
    return scheme.verify(point, beaconMessage(round), publicKey) ? bytesToHex(sha256(hexToBytes(signature))) : null;
  } catch {
    // The library throws on bytes that are no point of the curve.
    return null;
  }
}
