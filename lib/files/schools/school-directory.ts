import { closest } from "fastest-levenshtein";
import type { School } from "@/lib/domain/schools/school";
import { isPlaceholder } from "@/lib/files/formats/grid";
import { MAX_LENGTH } from "../formats/limits";
import { quoted } from "../formats/problems";
import { isPlain, type Row } from "../formats/row";

/** The same for every way of typing one id or name. */
export const schoolKey = (text: string): string =>
  text.normalize("NFKC").toLowerCase().replace(/[‘’]/g, "'").replace(/[–—]/g, "-").replace(/\s+/g, " ").trim();

const withoutZeros = (key: string) => key.replace(/^0+/, "");

export const serves = (school: School, grade: string | null): boolean =>
  school.grades.some((offered) => offered.grade === grade);

/** Finds the school that a file means: by id, by id in another letter case, or by name. */
export class SchoolDirectory {
  private readonly byId: Map<string, School>;
  /** Those whose id a cell can hold with nothing to clean or check, which is most cells of a large file. */
  private readonly byPlainId: Map<string, School>;
  private readonly byIdKey = new Map<string, School[]>();
  private readonly byName = new Map<string, School[]>();
  private readonly explanations = new Map<string, string>();

  constructor(schools: School[]) {
    this.byId = new Map(schools.map((school) => [school.id, school]));
    this.byPlainId = new Map([...this.byId].filter(([id]) => id !== "" && isPlain(id)));
    const add = (index: Map<string, School[]>, text: string, school: School) =>
      index.set(schoolKey(text), [...(index.get(schoolKey(text)) ?? []), school]);
    for (const school of schools) {
      add(this.byIdKey, school.id, school);
      add(this.byName, school.name, school);
    }
  }

  /** `grade` settles which of several schools of one name is meant. */
  find(text: string, grade: string | null = null): School | null {
    const exact = this.byId.get(text);
    if (exact) return exact;
    const all = this.matches(text);
    const meant = all.length > 1 ? all.filter((school) => serves(school, grade)) : all;
    return meant.length === 1 ? meant[0]! : null;
  }

  /** Why `find` found nothing, with the likely fix. */
  explain(text: string): string {
    if (!this.explanations.has(text)) this.explanations.set(text, this.diagnose(text));
    return this.explanations.get(text)!;
  }

  read(row: Row, column: string, grade: string | null = null): School | null {
    const plain = this.byPlainId.get(row.raw(column));
    if (plain) return plain;
    const text = row.text(column);
    if (text === null) return null;
    return this.find(text, grade) ?? (this.saysNone(text) ? null : row.refuse(column, this.explain(text)));
  }

  /** Whether the text is an id or a name here, even one that several schools share. */
  knows(text: string): boolean {
    return this.matches(text).length > 0;
  }

  names(): string[] {
    return [...this.byName.keys()];
  }

  private saysNone(text: string): boolean {
    return !this.knows(text) && (isPlaceholder(text) || /^no(?: (?:choice|preference|school|siblings?))?$/i.test(text));
  }

  /** The schools that a text lists, as written. A name may itself hold a comma, so each part is tried whole first. */
  split(list: string): string[] {
    const split = (separator: RegExp) => (text: string) =>
      this.knows(text) ? [text] : text.split(separator).map((part) => part.trim());
    return split(/[;|\n]/)(list)
      .flatMap(split(/,/))
      .filter((name) => name && !this.saysNone(name));
  }

  /** The ids of a cell that lists schools. */
  readList(row: Row, column: string): string[] {
    const cell = row.paragraphs(column, MAX_LENGTH.long);
    if (cell === null) return [];
    if (this.byId.has(cell)) return [this.byId.get(cell)!.id];
    const names = this.split(cell);
    const unknown = names.filter((name) => !this.find(name)).slice(0, 10);
    if (unknown.length > 0) row.refuse(column, unknown.map((name) => this.explain(name)).join(" "));
    return [...new Set(names.flatMap((name) => this.find(name)?.id ?? []))];
  }

  private matches(text: string): School[] {
    const key = schoolKey(text);
    return this.byIdKey.get(key) ?? this.byName.get(key) ?? this.byBoth(key);
  }

  /** A form's drop-down often gives both, as "Fenn School (FE)" or "FE - Fenn School". They must agree. */
  private byBoth(key: string): School[] {
    if (key.length > 2 * MAX_LENGTH.short) return [];
    const [, first = "", second = ""] = /^(.+) [([](.+)[)\]]$/.exec(key) ?? /^(.+?)(?: -|:) (.+)$/.exec(key) ?? [];
    const both = (id: string, name: string) =>
      this.byIdKey.get(id)?.filter((school) => schoolKey(school.name) === name);
    return [...(both(first, second) ?? []), ...(both(second, first) ?? [])];
  }

  private diagnose(text: string): string {
    const same = this.matches(text).map(({ id }) => id);
    if (same.length > 1)
      return `${quoted(text)} could be any of ${same.slice(0, 10).join(", ")}. Write the school's id.`;
    const unknown = `There is no school ${quoted(text)}.`;
    if (this.byId.size === 0) return `${unknown} Import the schools first.`;

    const key = schoolKey(text).slice(0, MAX_LENGTH.short);
    const idKeys = [...this.byIdKey.keys()];
    const padded = idKeys.find((id) => withoutZeros(id) === withoutZeros(key));
    const nearest = this.matches(padded ?? closest(key, [...idKeys, ...this.byName.keys()]))[0]!;
    const suggestion = `${unknown} Did you mean ${nearest.id} (${nearest.name})?`;
    if (padded === undefined) return suggestion;
    const where = padded.length > key.length ? "here" : "in the schools file";
    return `${suggestion} A spreadsheet seems to have dropped leading zeros ${where}: format the column as text.`;
  }
}
