import { type Column, guessMapping, headerKey } from "./columns";
import { isFilled } from "./grid";
import { MAX_COLUMNS } from "./limits";

export interface NumberedRow {
  cells: string[];
  row: number;
}

/** Qualtrics' third row. */
const isImportIds = ({ cells }: NumberedRow) =>
  cells.filter(isFilled).every((cell) => /^\s*\{\s*"ImportId"/.test(cell));

/** What SurveyMonkey's second row has under a question with one answer. */
const FILLER = /^(?:open-ended )?response$/i;

/** The places of the cells that name an expected column. */
function knownPlaces(cells: string[], columns: Column[]): Map<number, Column> {
  const mapping = guessMapping(cells, columns);
  return new Map(
    columns.flatMap((column) => {
      const source = mapping[column.name];
      return source && "header" in source ? [[cells.indexOf(source.header), column] as const] : [];
    }),
  );
}

function continues(upper: string[], lower: string[], columns: Column[]): boolean {
  const [above, below] = [knownPlaces(upper, columns), knownPlaces(lower, columns)];
  const needed = [...above].filter(([, column]) => column.required);
  if (needed.some(([place]) => FILLER.test(lower[place]?.trim() ?? ""))) return true;
  if (needed.filter(([place, column]) => below.get(place) === column).length >= 2) return true;
  if (
    upper.some(
      (cell, place) => /^(?:StartDate|ResponseId)$/.test(cell) && headerKey(cell) === headerKey(lower[place] ?? ""),
    )
  )
    return true;
  // A merged cell over several columns, with their own headers under it.
  const underNothing = lower.some((cell, place) => isFilled(cell) && !isFilled(upper[place] ?? ""));
  const spans = (place: number) => isFilled(lower[place + 1] ?? "") && !isFilled(upper[place + 1] ?? "");
  const alone = [...above.keys()].filter((place) => !spans(place));
  return (
    underNothing &&
    lower.filter(isFilled).length > 1 &&
    alone.length > 0 &&
    alone.every((place) => !isFilled(lower[place] ?? ""))
  );
}

function joined(upper: string[], lower: string[], columns: Column[]): string[] {
  const known = knownPlaces(upper, columns);
  let question = "";
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, place) => {
    const [top, bottom] = [upper[place]?.trim() ?? "", lower[place]?.trim() ?? ""];
    question = top || question;
    if (!bottom || FILLER.test(bottom)) return top;
    if (known.has(place) && (isFilled(upper[place + 1] ?? "") || !isFilled(lower[place + 1] ?? ""))) return top;
    const isCode = /^Q\w+$/.test(question) || !question || headerKey(question) === headerKey(bottom);
    return isCode ? bottom : `${question} - ${bottom}`;
  });
}

/** Survey tools write a header of two or three rows. This gives it as one, numbered as the last of them. */
export function wholeHeader(rows: NumberedRow[], header: NumberedRow, columns: Column[]): NumberedRow {
  const at = rows.indexOf(header);
  const [before, next, afterNext] = [rows[at - 1], rows[at + 1], rows[at + 2]];
  const join = (upper: NumberedRow, lower: NumberedRow, { row }: NumberedRow) => ({
    cells: joined(upper.cells, lower.cells, columns),
    row,
  });
  if (!next || Math.max(header.cells.length, next.cells.length) > MAX_COLUMNS) return header;
  if (isImportIds(next))
    return before?.cells.length === header.cells.length && before.cells.every(isFilled)
      ? join(before, header, next)
      : { ...header, row: next.row };
  if (afterNext && isImportIds(afterNext)) return join(header, next, afterNext);
  return continues(header.cells, next.cells, columns) ? join(header, next, next) : header;
}
