import { readFileSync, statSync } from "node:fs";
import { COMMAND_LINE_LIMITS } from "@/lib/files/formats/limits";
import { refusal } from "@/lib/files/formats/problems";
import { checkSize, type SourceFile } from "@/lib/files/formats/source-file";

const CAUSES = new Map([
  ["ENOENT", "There is no such file. Check its name and folder."],
  ["EISDIR", "This is a folder. Name a file in it."],
  ["EACCES", "You do not have permission to read this file."],
]);

export function openFile(name: string): SourceFile {
  try {
    checkSize(name, statSync(name).size, COMMAND_LINE_LIMITS);
    return { name, bytes: readFileSync(name) };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? refusal(name, CAUSES.get(code) ?? `The file cannot be read (${code}).`) : error;
  }
}
