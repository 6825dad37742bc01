/** A drand network: who signs, and when. */
export interface BeaconChain {
  hash: string;
  publicKey: string;
  /** The time of round 1, in Unix seconds. */
  genesis: number;
  /** Seconds from one round to the next. */
  period: number;
}

export type NamedBeacon = BeaconChain & { round: number };

/** The League of Entropy's public network. Any other is flagged wherever a draw is shown or checked. */
export const QUICKNET: BeaconChain = {
  hash: "52db9ba70e0cc0f6eaf7803dd07447a1f5477735fd3f661792ba94600c84e971",
  publicKey:
    "83cf0f2896adee7eb8b5f01fcad3912212c437e0073e911fb90022d3e760183c8c4b450b6a0a6c3ac6a5776a2d1064510d1fec758c921cc22b0e17e63aaf4bcb5ed66304de9cf809bd274ca73bab4af5a6e9c76a4bc09e76eae8991ef5ece45a",
  genesis: 1692803367,
  period: 3,
};

export const isQuicknet = (chain: BeaconChain): boolean =>
  (["hash", "publicKey", "genesis", "period"] as const).every((key) => chain[key] === QUICKNET[key]);

export const beaconTime = ({ genesis, period, round }: NamedBeacon): Date =>
  new Date(1000 * (genesis + period * (round - 1)));

/** The first round that appears at `moment` or after it. */
export function beaconFrom(chain: BeaconChain, moment: Date): NamedBeacon {
  return { ...chain, round: Math.max(1, 1 + Math.ceil((moment.getTime() / 1000 - chain.genesis) / chain.period)) };
}

/** Where a relay serves it. */
export const beaconPath = ({ hash, round }: NamedBeacon): string => `/${hash}/public/${round}`;
