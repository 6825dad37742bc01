/** A district's own words, by language. English stands in for a language that is missing. */
export type Localized = Partial<Record<string, string>>;

export const inLanguage = (words: Localized | undefined, locale: string): string => words?.[locale] || words?.en || "";

export const withoutEmpty = (words: Localized): Localized =>
  Object.fromEntries(Object.entries(words).filter(([, text]) => text?.trim()));
