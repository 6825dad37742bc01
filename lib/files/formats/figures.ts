import { MappedTable } from "./mapped-table";
import { quoted } from "./problems";
import { Row } from "./row";

const THREE_DIGITS_AFTER = /^[1-9]\d{0,2}([.,])\d{3}$/;

/** Reads a column of numbers that may have thousands or decimals. Its other cells say which 1,200 is, or it is refused. */
export function figureReader(table: MappedTable, column: string): (row: Row) => number | null {
  const decimalMarks = new Set<string>();
  let hasHundreds = false;
  table.peek(column, (text) => {
    const mark = THREE_DIGITS_AFTER.test(text) ? undefined : /([.,])\d+$/.exec(text)?.[1];
    if (mark) decimalMarks.add(mark);
    hasHundreds ||= /^\d{3}$/.test(text);
  });
  return (row) => {
    if (row.saysNothing(column)) return row.warn(column, `${quoted(row.text(column)!)} was read as an empty cell.`);
    const text = row.text(column) ?? "";
    const mark = THREE_DIGITS_AFTER.exec(text)?.[1];
    if (!mark || (decimalMarks.size === 1 && decimalMarks.has(mark))) return row.decimal(column);
    if (decimalMarks.size === 1) return Number(text.replace(mark, ""));
    if (mark === "." && decimalMarks.size === 0 && !hasHundreds) return Number(text);
    return row.refuse(
      column,
      `${quoted(text)} could be thousands or a decimal. Write thousands in digits only, and decimals with a point.`,
    );
  };
}
