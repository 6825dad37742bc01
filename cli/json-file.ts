import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import { InputError } from "@/lib/domain/platform/input-error";
import { MarketError } from "@/lib/matching/market-error";
import { parseJson } from "@/lib/matching/read/parse-json";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file.",
  EISDIR: "this is a folder, not a file.",
  EACCES: "you may not read this file.",
};

function readText(file: string): string {
  try {
    const bytes = readFileSync(file);
    // Windows PowerShell saves redirected output as UTF-16.
    if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString("utf16le");
    // ASCII reads the same as Latin-1, which decodes several times faster.
    return bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(`${file}: ${CAUSES[code ?? ""] ?? message}`);
  }
}

/** Parses a JSON file and hands it to `use`. A fault that either finds is reported with the file's name. */
export function withJsonFile<Result>(file: string, use: (document: unknown) => Result): Result {
  try {
    return use(parseJson(readText(file)));
  } catch (error) {
    throw error instanceof MarketError ? new InputError(`${file}: ${error.message}`) : error;
  }
}
