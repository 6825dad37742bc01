import Papa from "papaparse";
import { isFilled, type Grid } from "./grid";
import { refusal, type ProblemLog } from "./problems";
import { decodeText, type SourceFile } from "./source-file";

const DELIMITERS = [",", ";", "\t", "|"];
const END_OF_FILE_MARKS = ["\0", "\x1a"];

/** One reading for each delimiter that the file may use. The header decides between them. */
export function csvGrids(file: SourceFile, log: ProblemLog): Grid[] {
  let text = decodeText(file, log).replace(/\r(?:\r?\n)?/g, "\n");
  let end = text.length;
  while (END_OF_FILE_MARKS.includes(text.charAt(end - 1))) end -= 1;
  // Papa Parse allows spaces after a closing quotation mark everywhere but at the very end.
  text = text.slice(0, end).trimEnd();

  // Excel's own way to name the delimiter. It shows no row for that line.
  const declared = /^"?sep=([,;\t|])"?\n/i.exec(text);
  if (declared) return [csvGrid(file.name, text.slice(declared[0].length), declared[1]!)];
  const start = text.slice(0, 100_000);
  const seen = DELIMITERS.filter((delimiter) => start.includes(delimiter));
  return (seen.length > 0 ? seen : [","]).map((delimiter) => csvGrid(file.name, text, delimiter));
}

function csvGrid(name: string, text: string, delimiter: string): Grid {
  return {
    sheet: null,
    delimiter,
    hasQuotes: text.includes('"'),
    // Rows are handed over one at a time: a row per choice for a million children would not fit in memory at once.
    scan(visit) {
      let row = 0;
      Papa.parse<string[]>(withoutSpaceBeforeQuotes(text, delimiter), {
        delimiter,
        newline: "\n",
        fastMode: false,
        step({ data, errors }, parser) {
          row += 1;
          if (errors.length > 0) {
            const fix = 'Close it, and write a quotation mark inside a value twice ("").';
            throw refusal(name, `A value opens with a quotation mark that is not closed at its end. ${fix}`, row);
          }
          if (data.some(isFilled) && visit(data, row) === "stop") parser.abort();
        },
      });
    },
  };
}

/** Papa Parse takes a quotation mark for plain text once a space has come before it. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  return text.replace(new RegExp(`(^|[${delimiter}\\n]) *((?:"[^"]*"){1,5000})`, "g"), "$1$2");
}
