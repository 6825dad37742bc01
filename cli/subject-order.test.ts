import { ESLint } from "eslint";
import { expect, it } from "vitest";
import { ROOT } from "@/test/support/database";

const eslint = new ESLint({ cwd: ROOT });
async function complaints(filePath, specifier) {
  const [{ messages }] = await eslint.lintText(`export * from "${specifier}";\n`, { filePath });
  return messages.map(({ messageId }) => messageId);
}

it.each([
  ["lib/server/seats/new.ts", "../rounds/round", []],
  ["lib/server/rounds/new.ts", "../seats/seat-book", ["upward"]],
  ["lib/server/rounds/new.ts", "@/lib/domain/seats/seats", ["upward"]],
  ["components/ui/new.ts", "@/components/rounds/deadline", ["upward"]],
  ["db/schema/rounds.ts", "./seats", ["upward"]],
  ["lib/domain/loose.ts", "./rounds/policy", ["unknown"]],
])("lints an import in %s of %s as %j", async (file, specifier, expected) => {
  expect(await complaints(file, specifier)).toEqual(expected);
});
