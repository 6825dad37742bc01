import { unzipSync } from "fflate";
import { inFigures, inMegabytes, type Limits, MAX_ARCHIVE_PARTS } from "./limits";
import { FileRefused, refusal } from "./problems";
import { type SourceFile } from "./source-file";

/** What macOS adds to an archive beside each file. */
const LITTER = /(?:^|[/\\])(?:__MACOSX[/\\]|\._)/;

/** The wanted parts of a zip archive, by path. The limits are checked before anything is unpacked. */
export function unpack(
  { name, bytes }: SourceFile,
  limits: Limits,
  wanted: Pick<RegExp, "test">,
  damaged = "The zip archive is damaged, or has a password. Make it again.",
): Record<string, Uint8Array> {
  const isWanted = (part: { name: string }) => wanted.test(part.name) && !LITTER.test(part.name);
  let [size, count] = [0, 0];
  try {
    unzipSync(bytes, {
      // fflate keeps no more of a part than the size it declares.
      filter(part) {
        if (isWanted(part)) size += Math.max(part.originalSize, part.size);
        if (size > limits.unpackedBytes)
          throw refusal(
            name,
            `The file unpacks to over ${inMegabytes(limits.unpackedBytes)}. Remove what is not needed from it.`,
          );
        if (++count > MAX_ARCHIVE_PARTS)
          throw refusal(
            name,
            `The file has over ${inFigures(MAX_ARCHIVE_PARTS)} parts. Remove what is not needed from it.`,
          );
        return false;
      },
    });
    return unzipSync(bytes, { filter: isWanted });
  } catch (error) {
    throw error instanceof FileRefused ? error : refusal(name, damaged);
  }
}

/** Whether an archive has a part of such a name. Nothing is unpacked. */
export function listsPart(file: SourceFile, limits: Limits, wanted: RegExp): boolean {
  let found = false;
  const note = (path: string) => {
    found ||= wanted.test(path);
    return false;
  };
  unpack(file, limits, { test: note });
  return found;
}
