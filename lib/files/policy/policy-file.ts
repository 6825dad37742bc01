import { InputError } from "@/lib/domain/platform/input-error";
import type { Policy } from "@/lib/domain/rounds/policy";
import { parsePolicy } from "@/lib/domain/rounds/policy-schema";
import type { School } from "@/lib/domain/schools/school";
import { readJson } from "../formats/json";
import { UPLOAD_LIMITS } from "../formats/limits";
import { ProblemLog } from "../formats/problems";
import type { SourceFile } from "../formats/source-file";
import { SchoolDirectory } from "../schools/school-directory";

const LIMITS = { ...UPLOAD_LIMITS, bytes: 1_000_000 };

/** Reads a policy in JSON. The schools that it names must exist, and come back as their exact ids. */
export function readPolicy(file: SourceFile, schools: School[]): Policy {
  const log: ProblemLog = new ProblemLog(file.name);
  const parse = (value: unknown) => {
    try {
      return parsePolicy(value);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const lines = error.message.split("\n");
      for (const line of lines.slice(0, -1)) log.refuse(null, null, line);
      return log.stop(null, lines.at(-1)!);
    }
  };
  const policy = parse(readJson(file, LIMITS, log));

  const directory = new SchoolDirectory(schools);
  for (const rule of [...policy.facts, ...policy.reserves]) {
    rule.schools &&= rule.schools.map((name) => {
      const school = directory.find(name);
      if (!school) log.refuse(null, null, directory.explain(name));
      return school?.id ?? name;
    });
  }
  log.throwIfRefused();
  // Two spellings of one school may have hidden that its reserves add up to too much.
  return parse(policy);
}
