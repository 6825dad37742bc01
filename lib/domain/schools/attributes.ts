import { inLanguage, type Localized } from "@/lib/domain/platform/localized";
import { nameKey } from "@/lib/domain/platform/match-keys";

export const ATTRIBUTE_KINDS = ["yes_no", "list", "text"] as const;

export interface Attribute {
  /** Also its column in the schools file. */
  id: string;
  kind: (typeof ATTRIBUTE_KINDS)[number];
  /** Absent for a built-in one, whose name is a message. */
  label?: Localized;
}

/** Text by language, "yes" or "no" under English, or a list separated by ";". Under "description", its translations. */
export type ProfileValuesByAttribute = Partial<Record<string, Localized>>;

export const BUILT_IN_ATTRIBUTES = [
  { id: "programs", kind: "list" },
  { id: "hours", kind: "text" },
  { id: "languages", kind: "list" },
  { id: "special_education", kind: "list" },
  { id: "step_free", kind: "yes_no" },
  { id: "after_school", kind: "yes_no" },
  { id: "transport", kind: "list" },
  { id: "open_days", kind: "text" },
] as const satisfies Attribute[];

export const itemsOf = (list: string): string[] =>
  list
    .split(/[;؛]/)
    .map((item) => item.trim())
    .filter(Boolean);

/** What a visitor can ask for: an attribute that is yes, or one item of a list, known by its English words. */
export interface Feature {
  key: string;
  attribute: Attribute;
  item: string | null;
}

export function featuresOf(values: ProfileValuesByAttribute, attributes: Attribute[], locale: string): Feature[] {
  return attributes.flatMap((attribute): Feature[] => {
    const { id, kind } = attribute;
    if (kind === "yes_no") return values[id]?.en === "yes" ? [{ key: id, attribute, item: null }] : [];
    if (kind === "text") return [];
    const [english, translated] = [itemsOf(values[id]?.en ?? ""), itemsOf(inLanguage(values[id], locale))];
    return english.map((item, place) => ({
      key: `${id}:${nameKey(item)}`,
      attribute,
      item: translated.length === english.length ? translated[place]! : item,
    }));
  });
}
