export const CHANNELS = ["mail", "text"] as const;
export type Channel = (typeof CHANNELS)[number];

/** An address is an email, or a phone number such as +12025550123. */
export const channelOf = (address: string): Channel => (address.includes("@") ? "mail" : "text");
