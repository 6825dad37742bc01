import { expect, test } from "vitest";
import { sampleBundle, writeBundle } from "@/test/support/bundle";
import { fairseat, temporaryFile } from "@/test/support/cli";

const text = writeBundle(sampleBundle);
const verify = (content, ...more) => fairseat("verify", temporaryFile("bundle.json", content), ...more);

test("a true bundle exits with 0 and prints the values to compare with the public record", () => {
  expect(verify(text)).toMatchObject({ status: 0, stdout: expect.stringContaining(sampleBundle.snapshotHash) });
});

test("a changed bundle exits with 1 and the cause", () => {
  const changed = text.replace('"secret":"a', '"secret":"b');
  expect(verify(changed)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("secret") });
});

test("an unreadable bundle or wrong usage exits with 2", () => {
  const runs = [verify(text.slice(0, 500)), verify("{}"), verify(text, "--mechanism", "ttc"), fairseat("verify")];
  expect(runs.map(({ status }) => status)).toEqual([2, 2, 2, 2]);
});
