import { distance } from "fastest-levenshtein";
import { headerWords, rankIn } from "@/lib/files/formats/columns";
import { isPlaceholder } from "@/lib/files/formats/grid";
import { SchoolDirectory, schoolKey } from "@/lib/files/schools/school-directory";
import { type ColumnContents, mostly } from "./column-contents";

/** A column that is headed by a school. */
export interface SchoolColumn {
  header: string;
  /** The school, as the header names it. */
  school: string;
  holds: "rank" | "sibling" | "walk_zone";
}

const NOT_RANKED =
  /^(?:0|-99|no|unranked|no (?:preference|choice)|(?:do |did |would |will )?not (?:rank|ranked|interested|applying|apply|attend|chosen|selected)\b.*)$/i;
const RANK =
  /^(?:(?:choice|rank|preference|no\.?) ?)?#?(?:\d{1,4}(?:st|nd|rd|th)?|first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth)(?: (?:choice|preference|pick))?(?: ?\(\D*\)| [-–=] \D*)?$/i;

/** The rank that a cell states; "none" where it says that the school is not ranked; null where it says neither. */
export function rankOf(cell: string): number | "none" | null {
  const plain = cell.normalize("NFKC");
  const text = /^\d+(?:[.,]\d*)?(?:e\+?\d+)?$/i.test(plain) ? String(Number(plain.replace(",", "."))) : plain;
  if (text === "" || isPlaceholder(text) || NOT_RANKED.test(text)) return "none";
  return RANK.test(text) ? rankIn(text.replace(/ ?\(.*| [-–=] .*/, "")) : null;
}

/** Each way to cut a header into a question and the option that this column stands for. */
function cuts(header: string): { question: string; option: string }[] {
  const places = [
    ...header.matchAll(
      / ?[[(]| [-–—] |[:?._|] ?|(?<=^(?:rank|order|ranking|preference)(?: of| for)?|^siblings? at) /gi,
    ),
  ];
  const options = places.map(({ index, 0: mark }) => {
    const option = header.slice(index + mark.length);
    return { question: header.slice(0, index), option: /[[(]/.test(mark) ? option.replace(/[\])]\W*$/, "") : option };
  });
  const [, option, question] =
    /^(.+?)[ _-]+\(?(rank|ranking|order|preference|sibling|walk[ _]zone)\)?$/i.exec(header) ?? [];
  return [{ question: "", option: header }, ...options, ...(option && question ? [{ question, option }] : [])];
}

function holdsOf(question: string): SchoolColumn["holds"] | null {
  const words = headerWords(question);
  if (/\b(?:rank|order|prefer|choice)/.test(words)) return "rank";
  if (/sibling|brother|sister/.test(words)) return "sibling";
  if (/\bwalk/.test(words)) return "walk_zone";
  return /distance|miles|score|tier|visit|tour|rate|rating/.test(words) ? null : "rank";
}

/** The columns of a form's grid, each with the school that its header names. */
export function schoolColumns(columns: ColumnContents[], directory: SchoolDirectory): SchoolColumn[] {
  const named = columns.flatMap((column) => {
    const cut = cuts(column.header).find(({ option }) => directory.knows(option.trim()));
    const holds = cut && holdsOf(cut.question);
    const holdsSchools = mostly(column, (cell) => rankOf(cell) === null && directory.knows(cell));
    return holds && !(holds === "rank" && holdsSchools) ? { column, holds, ...cut } : [];
  });
  // One question's columns stand or fall together, so a column with a slip in it is refused and not dropped.
  const questions = new Set(
    named
      .filter(({ column, holds }) => holds !== "rank" || mostly(column, (cell) => rankOf(cell) !== null))
      .map(({ question }) => question),
  );
  const grid = named.filter(({ question }) => questions.has(question));
  const ranks = grid.filter(({ holds }) => holds === "rank").map(({ column }) => column);

  const unknown = columns.flatMap((column): SchoolColumn[] => {
    if (column.filled.length === 0 || named.some((each) => each.column === column)) return [];
    const cut = cuts(column.header).find(({ question }) => question !== "" && questions.has(question));
    if (cut)
      return mostly(column, (cell) => rankOf(cell) !== null)
        ? [{ header: column.header, school: cut.option.trim(), holds: holdsOf(cut.question)! }]
        : [];
    const isSchool =
      questions.has("") &&
      mostly(column, (cell) => rankOf(cell) !== null) &&
      (fillsGaps(column, ranks) || resemblesSchool(column, directory));
    return isSchool ? [{ header: column.header, school: column.header, holds: "rank" }] : [];
  });
  return [
    ...grid.map(({ column, option, holds }) => ({ header: column.header, school: option.trim(), holds })),
    ...unknown,
  ];
}

function resemblesSchool({ header, words }: ColumnContents, directory: SchoolDirectory): boolean {
  const key = schoolKey(header);
  return (
    /. (?:school|academy|elementary|middle|high|magnet)$/.test(words) ||
    (key.length > 5 && directory.names().some((name) => distance(name, key) <= 2))
  );
}

/** Whether a column holds ranks that the known schools' columns skip, and never one that they have. */
function fillsGaps({ cells }: ColumnContents, grid: ColumnContents[]): boolean {
  let fills = false;
  for (const [row, cell] of cells.entries()) {
    const rank = rankOf(cell);
    if (typeof rank !== "number") continue;
    const others = grid.map((column) => rankOf(column.cells[row]!));
    if (others.includes(rank)) return false;
    fills ||= others.some((other) => typeof other === "number" && other > rank);
  }
  return fills;
}
