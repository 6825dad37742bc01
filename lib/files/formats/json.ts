import { MAX_JSON_DEPTH, type Limits } from "./limits";
import type { ProblemLog } from "./problems";
import { checkSize, decodeText, type SourceFile } from "./source-file";

export function readJson(file: SourceFile, limits: Limits, log: ProblemLog): unknown {
  checkSize(file.name, file.bytes.length, limits);
  const text = decodeText(file, log);
  if (nestsTooDeeply(text))
    log.stop(null, `The file nests more than ${MAX_JSON_DEPTH} levels deep. Check that it is the right file.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = (error as SyntaxError).message;
    const position = /at position (\d+)/.exec(cause)?.[1];
    const line = position === undefined ? null : text.slice(0, Number(position)).split("\n").length;
    return log.stop(line, `The file is not valid JSON (${cause}). Correct it, or export it again.`);
  }
}

function nestsTooDeeply(text: string): boolean {
  let depth = 0;
  let inString = false;
  for (let place = 0; place < text.length; place++) {
    const character = text[place];
    if (character === '"') inString = !inString;
    else if (inString) place += character === "\\" ? 1 : 0;
    else if (character === "]" || character === "}") depth -= 1;
    else if ((character === "[" || character === "{") && ++depth > MAX_JSON_DEPTH) return true;
  }
  return false;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
