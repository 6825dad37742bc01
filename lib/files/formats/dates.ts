import type { MappedTable } from "./mapped-table";
import { quoted } from "./problems";
import type { Row } from "./row";

export const DATE_ORDERS = ["month-first", "day-first"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const MONTHS = "january february march april may june july august september october november december".split(" ");
const FIX = "Write dates as year-month-day, such as 2019-03-24";

function isoDate(year: number, month: number, day: number): string | null {
  const date = new Date(Date.UTC(year, month - 1, day));
  const real = year >= 1900 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return real ? date.toISOString().slice(0, 10) : null;
}

/** What a date means in each order. The two are the same unless it is written like 03/04/2019. */
function readings(text: string): Record<DateOrder, string | null> {
  const date = text.toLowerCase().replace(/[t ]\d\d?:\d\d.*$/, "");
  const parts = /^\d{8}$/.test(date) ? [date.slice(0, 4), date.slice(4, 6), date.slice(6)] : date.split(/[-/., ]+/);
  const named = parts.map((part) => (part.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(part)) + 1));
  const [a = NaN, b = NaN, c = NaN] = parts.map(
    (part, place) => named[place] || Number(/^(\d{1,4})(?:st|nd|rd|th)?$/.exec(part)?.[1]),
  );
  const both = (iso: string | null) => ({ "month-first": iso, "day-first": iso });
  if (parts.length !== 3) return both(null);
  if (a > 31) return both(isoDate(a, b, c));
  if (named[0]) return both(isoDate(c, a, b));
  if (named[1]) return both(isoDate(c, b, a));
  return { "month-first": isoDate(c, a, b), "day-first": isoDate(c, b, a) };
}

const DAY_MS = 86_400_000;

/** A date that has lost its format shows as a count of days. Only those from 1982 to 2064 are taken for one. */
function serialDate(text: string, date1904: boolean): string | null {
  const days = Number(/^([345]\d{4})(?:[.,]\d+)?$/.exec(text)?.[1]);
  const start = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  return days ? new Date(start + days * DAY_MS).toISOString().slice(0, 10) : null;
}

/** Reads a column of birth dates in the order that was stated, or else that the file's own dates prove. */
export function birthDateReader(
  table: MappedTable,
  stated?: DateOrder,
  column = "birth_date",
): (row: Row) => string | null {
  const order = stated ?? (table.has(column) ? provenOrder(table, column) : null);
  return (row) => {
    if (row.saysNothing(column)) return row.aside(column, () => null);
    const text = row.text(column);
    if (text === null) return null;
    const serial = serialDate(text, table.date1904);
    if (serial) {
      row.warn(column, `The number ${text} was read as a spreadsheet's date, ${serial}.`);
      return serial;
    }
    const meanings = readings(text);
    const { "month-first": monthFirst, "day-first": dayFirst } = meanings;
    if (!monthFirst && !dayFirst) return row.refuse(column, `${quoted(text)} is not a date with a full year. ${FIX}.`);
    if (order) return meanings[order] ?? row.refuse(column, `${quoted(text)} is not a ${order} date. ${FIX}.`);
    if (monthFirst === dayFirst) return monthFirst;
    return row.refuse(
      column,
      `The file does not show whether ${quoted(text)} is month-first or day-first. ${FIX}, or state the order.`,
    );
  };
}

function provenOrder(table: MappedTable, column: string): DateOrder | null {
  const proven = new Set<DateOrder>();
  table.peek(column, (text) => {
    if (/^\d{4}/.test(text)) return;
    const meanings = readings(text);
    const possible = DATE_ORDERS.filter((order) => meanings[order]);
    if (possible.length === 1) proven.add(possible[0]!);
  });
  return proven.size === 1 ? [...proven][0]! : null;
}
