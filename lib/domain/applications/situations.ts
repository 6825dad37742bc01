/** Families who can apply without an address that the map knows, and without a proof. It gives no priority by itself. */
export const SITUATIONS = ["no_fixed_address", "carer", "military"] as const;
export type Situation = (typeof SITUATIONS)[number];
