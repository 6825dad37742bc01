export interface Wording {
  subject: string;
  body: string;
}

/** By language. English is what a family reads when its own was left empty. */
export type Wordings = { en: Wording } & Record<string, Wording>;

export const wordingFor = (wordings: Wordings, locale: string): Wording => wordings[locale] ?? wordings.en;
