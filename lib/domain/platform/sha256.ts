import { sha256 as portable } from "@noble/hashes/sha2";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils";

// Node's own is faster. It is not imported, since the verifier also runs in browsers.
const native = globalThis.process?.getBuiltinModule?.("node:crypto");

/** Of UTF-8 text, in lowercase hex, as `sha256sum` prints it. */
export function sha256(text: string): string {
  return native ? native.hash("sha256", text) : bytesToHex(portable(utf8ToBytes(text)));
}

/** The same of a text that comes in pieces. */
export function startSha256(): { add(text: string): void; finish(): string } {
  const hash = native ? native.createHash("sha256") : portable.create();
  return { add: (text) => void hash.update(text), finish: () => bytesToHex(hash.digest()) };
}
