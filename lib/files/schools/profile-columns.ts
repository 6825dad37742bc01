import type { Attribute, ProfileValuesByAttribute } from "@/lib/domain/schools/attributes";
import { type Column, headerKey, optional } from "@/lib/files/formats/columns";
import { Row } from "@/lib/files/formats/row";

export interface ProfileColumn extends Column {
  attribute: Pick<Attribute, "id" | "kind">;
  locale: string;
}

const MOST_LENGTH = 2000;

/** A column for each attribute, such as hours, and for each other language of its text, such as hours_es. Only those in the file. */
export function profileColumns(attributes: Attribute[], locales: string[], headers: string[]): ProfileColumn[] {
  const present = new Set(headers.map(headerKey));
  const columns = [{ id: "description", kind: "text" } as const, ...attributes].flatMap((attribute) =>
    (attribute.kind === "yes_no" ? ["en"] : locales).map((locale) => ({
      ...optional(locale === "en" ? attribute.id : `${attribute.id}_${locale}`, "Shown to families"),
      attribute,
      locale,
    })),
  );
  return columns.filter(({ name }) => name !== "description" && present.has(headerKey(name)));
}

/** What a school's rows say of it. The first that is filled in counts. */
export function readProfile(rows: Row[], columns: ProfileColumn[]): ProfileValuesByAttribute {
  const values: ProfileValuesByAttribute = {};
  for (const { name, attribute, locale } of columns) {
    const read = (row: Row): string | null => {
      if (attribute.kind !== "yes_no") return row.text(name, MOST_LENGTH);
      const holds = row.yesOrNo(name);
      return holds === null ? null : holds ? "yes" : "no";
    };
    const text = rows.map((row) => row.aside(name, () => read(row))).find(Boolean);
    if (text) values[attribute.id] = { ...values[attribute.id], [locale]: text };
  }
  return values;
}
