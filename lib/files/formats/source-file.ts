import { inMegabytes, type Limits } from "./limits";
import { quoted, refusal, type ProblemLog } from "./problems";

export interface SourceFile {
  /** Only for messages: what a file is, is told from its bytes. */
  name: string;
  bytes: Uint8Array;
}

export function checkSize(name: string, size: number, limits: Limits): void {
  if (size > limits.bytes) {
    throw refusal(name, `The file is larger than ${inMegabytes(limits.bytes)}. Remove what is not needed from it.`);
  }
}

export const startsWith = (bytes: Uint8Array, ...start: number[]): boolean =>
  start.every((byte, place) => bytes[place] === byte);

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, 0x50, 0x4b, 3, 4);

const SAVE_AS_UTF8 = 'Save it again as UTF-8 (in a spreadsheet, "CSV UTF-8").';

/** UTF-8 or UTF-16, with or without a mark; failing those, Windows-1252, with a warning. */
export function decodeText({ bytes }: SourceFile, log: ProblemLog): string {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    log.stop(null, `The file is in UTF-32. ${SAVE_AS_UTF8}`);
  }
  const encoding = unicodeEncoding(bytes);
  try {
    return new TextDecoder(encoding ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (encoding) log.stop(null, `The file starts as ${encoding.toUpperCase()} but is damaged. ${SAVE_AS_UTF8}`);
  }
  // Without `stream`, some releases of Node read this code page as Latin-1 and lose its quotes and dashes.
  const text = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  if (/Ã[\u00a0-\u00bf]|â€/.test(text)) log.stop(null, `The file mixes UTF-8 with another encoding. ${SAVE_AS_UTF8}`);
  const accent = text.search(/\P{ASCII}/u);
  const sample = quoted(text.slice(Math.max(0, accent - 12), accent + 12));
  log.warn(
    null,
    null,
    `The file was read as Windows-1252. Check that ${sample} is spelled right. If not: ${SAVE_AS_UTF8}`,
  );
  return text;
}

function unicodeEncoding(bytes: Uint8Array): string | null {
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) return "utf-8";
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  // Unmarked UTF-16 shows itself by the zero beside each Latin letter.
  const start = bytes.subarray(0, 400);
  const mostlyZero = (side: number) =>
    start.filter((byte, place) => byte === 0 && place % 2 === side).length > start.length / 4;
  if (mostlyZero(1)) return "utf-16le";
  return mostlyZero(0) ? "utf-16be" : null;
}
