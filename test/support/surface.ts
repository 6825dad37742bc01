import { spawnSync } from "node:child_process";
import path from "node:path";
import ts from "typescript";
import { listAddresses } from "@/e2e/access/entrances";
import { DEFAULT_POLICY } from "@/lib/domain/rounds/policy";
import { IMPORT_KINDS, importColumns } from "@/lib/files/imports";
import { ROOT } from "./database";

const names = (text, pattern) => Array.from(text.matchAll(pattern), ([, name]) => name);

/** Each command with its arguments, each of its flags, and each choice of a flag, as `--help` gives them. */
function listCommands(words = []) {
  const { stdout } = spawnSync(process.execPath, [path.join(ROOT, "bin/fairseat.js"), ...words, "--help"], {
    encoding: "utf8",
  });
  const [usage, commands = ""] = stdout.split("\nCommands:\n");
  const command = ["fairseat", ...words].join(" ");
  const flags = usage.split(/^ {2}(?=-)/m).slice(1);
  return [
    [command, ...names(usage.split("\n")[0], / (<\w+>)/g)].join(" "),
    ...flags.flatMap((help) => {
      const flag = `${command} ${/--[\w-]+/.exec(help)[0]}`;
      const choices = /choices:([^)]*?)(default|\))/.exec(help)?.[1] ?? "";
      return [flag, ...names(choices, /"([^"]+)"/g).map((choice) => `${flag} ${choice}`)];
    }),
    ...names(commands, /^ {2}([a-z]+)/gm).flatMap((name) => (name === "help" ? [] : listCommands([...words, name]))),
  ];
}

/** The functions, values and types of `fairseat/matching`. */
function listMatchingNames() {
  const file = path.join(ROOT, "lib/matching/index.ts");
  const program = ts.createProgram([file], {
    noLib: true,
    types: [],
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  });
  const checker = program.getTypeChecker();
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map(({ name }) => name);
}

function listImportColumns() {
  return IMPORT_KINDS.flatMap((kind) => importColumns(kind, DEFAULT_POLICY).map(({ name }) => `${kind} ${name}`));
}

/** The names that other people's programs can rely on. The columns of exports are in each release's stored exports. */
export const listSurface = () => ({
  commands: listCommands(),
  routes: listAddresses(),
  importColumns: listImportColumns(),
  matching: listMatchingNames(),
});
