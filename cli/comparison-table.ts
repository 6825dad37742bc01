import type { Comparison, RuleResult } from "@/lib/domain/results/compare";

const whole = (value: number): string => Math.round(value).toLocaleString("en-US");

const nameOf = ({ mechanism, lotteryPerSchool }: RuleResult): string =>
  lotteryPerSchool ? `${mechanism}, lottery per school` : mechanism;

const isSampled = ({ couldGame }: RuleResult): boolean => couldGame.tried < couldGame.eligible;

const COLUMNS: [heading: string, cell: (result: RuleResult) => string][] = [
  ["First choice", ({ firstChoice: { mean, least, most } }) => `${whole(mean)} (${whole(least)}–${whole(most)})`],
  ["Top three", ({ topThree }) => whole(topThree.mean)],
  ["Unplaced", ({ unplaced }) => whole(unplaced.mean)],
  ["Miles", ({ miles }) => miles?.mean.toFixed(2) ?? "–"],
  ["Passed over", ({ passedOver }) => whole(passedOver.mean)],
  ["Could swap", ({ couldSwap }) => whole(couldSwap.mean)],
  ["Could game", ({ couldGame }) => whole(couldGame.mean)],
];

/** Lined up for a terminal, and also a Markdown table. */
function formatTable(results: RuleResult[]): string {
  const rows = [
    ["Mechanism", ...COLUMNS.map(([heading]) => heading)],
    ...results.map((result) => [nameOf(result), ...COLUMNS.map(([, cell]) => cell(result))]),
  ];
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column === 0 ? "-" : ":"));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[column]!) : cell.padStart(widths[column]!);
  return rows
    .toSpliced(1, 0, rule)
    .map((row) => `| ${row.map(pad).join(" | ")} |`)
    .join("\n");
}

function samplingNote(results: RuleResult[]): string {
  const tried = results.filter(isSampled).map(({ couldGame }) => couldGame.tried);
  return tried.length === 0
    ? ""
    : `\n  Estimated from a sample of at least ${whole(Math.min(...tried))} cases a row, each by real reruns.`;
}

export function formatComparison({ children, lotteries, results }: Comparison): string {
  return `${whole(children)} children. Each figure is the mean of ${lotteries} ${lotteries === 1 ? "lottery" : "lotteries"}, with the range in brackets.

${formatTable(results)}

This takes the rankings as honest. Under boston and columbus families learn not to rank honestly,
so those rules would look different in practice, and a "first choice" there may not be a favourite.

Miles: mean straight line from home to school, where both are known.
Passed over: lost a school to a child with lower priority there.
Could swap: could get a better school by a swap that hurts nobody.
Could game: would have got a better school by listing only that one.${samplingNote(results)}`;
}
