import { headerWords } from "@/lib/files/formats/columns";
import { isPlaceholder } from "@/lib/files/formats/grid";
import { MAX_LENGTH } from "@/lib/files/formats/limits";
import type { Table } from "@/lib/files/formats/table";

/** A column's header, and its cells in the first rows. */
export interface ColumnContents {
  header: string;
  words: string;
  readonly cells: string[];
  /** The cells that state something. */
  readonly filled: string[];
}

/** Enough to tell what a column holds. */
const CELLS_LOOKED_AT = 400_000;

export function columnContents({ headers, scan, grid }: Table): ColumnContents[] {
  function firstRows(): string[][] {
    const found: string[][] = [];
    scan((cells) => (found.push(cells) * headers.length >= CELLS_LOOKED_AT ? "stop" : undefined));
    return found;
  }
  // A quotation mark that is not closed is told before any fault of the header, so such a file is scanned at once.
  let rows = grid.hasQuotes ? firstRows() : undefined;
  return headers.map((header, place) => {
    let cells: string[] | undefined;
    let filled: string[] | undefined;
    // Most columns are known by their header, and their cells are never asked for.
    return {
      header,
      words: headerWords(header),
      get cells() {
        return (cells ??= (rows ??= firstRows()).map((row) => (row[place] ?? "").trim().slice(0, MAX_LENGTH.long)));
      },
      get filled() {
        return (filled ??= this.cells.filter((cell) => cell && !isPlaceholder(cell)));
      },
    };
  });
}

/** Whether over half of a column's values pass. An empty column has none that do. */
export function mostly({ filled }: ColumnContents, passes: (cell: string) => boolean): boolean {
  const looked = filled.slice(0, 500);
  return looked.filter(passes).length * 2 > looked.length;
}
