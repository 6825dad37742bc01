import { expect, test } from "vitest";
import { readScores, SCORE_COLUMNS } from "@/lib/files/scores/scores";
import { file, problemsOf, sampleSchools as schools } from "@/test/support/files";
import { readTable } from "./table";

async function scoresOf(...cells) {
  const table = await readTable(
    file(["student_id;school_id;score", ...cells.map((cell, child) => `${child};C2;${cell}`)].join("\n")),
    SCORE_COLUMNS,
  );
  return readScores(table, { schools, grades: new Map(cells.map((_, child) => [String(child), "K"])) }).scores.map(
    ({ score }) => score,
  );
}

test.each([
  [
    ["1,200", "88.5"],
    [1200, 88.5],
  ],
  [
    ["1.200", "88,5"],
    [1200, 88.5],
  ],
  [
    ["3,875", "3,5"],
    [3.875, 3.5],
  ],
  [
    ["3.875", "4", "N/A"],
    [3.875, 4, null],
  ],
])("the scores %j are %j", async (cells, numbers) => {
  expect(await scoresOf(...cells)).toEqual(numbers);
});

test.each(["1,200", "1.200"])("%s beside 950 is refused as unclear", async (cell) => {
  expect(await problemsOf(() => scoresOf(cell, "950"))).toEqual([
    expect.stringMatching(/^2 score: .*thousands or a decimal/),
  ]);
});
