import { quoted } from "./problems";
import type { Row } from "./row";

/**
 * Reads a column whose equal values form a group: a campus, a type, a set of twins. No list says which values exist,
 * so a slip would silently start a new group. Letter case is ignored, and a difference only in punctuation is refused.
 */
export function labelReader(column: string): (row: Row) => string | null {
  const firstSeen = new Map<string, { label: string; row: number }>();
  return (row) => {
    const text = row.id(column);
    if (text === null) return null;
    // Or every school whose campus is N/A would share one. "None" can be a type of the district's own.
    if (row.saysNothing(column) && !(column === "type" && /^(?:none|unknown|na)$/i.test(text)))
      return row.warn(column, `${quoted(text)} was read as an empty cell.`);
    const label = text.normalize("NFKC").toLowerCase();
    const key = label
      .replace(/[\s_.,;:'-]+/g, " ")
      .trim()
      .replace(/^0+(?=\d)/, "");
    const first = firstSeen.get(key);
    if (!first) firstSeen.set(key, { label, row: row.number });
    if (!first || first.label === label) return label;
    const fix = "Spell them the same, or make them clearly different.";
    return row.refuse(column, `${quoted(text)} is almost ${quoted(first.label)} of row ${first.row}. ${fix}`);
  };
}
