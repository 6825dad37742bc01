import "server-only";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { createTranslator } from "use-intl/core";
import { db } from "@/db/client";
import { district, translations } from "@/db/schema";
import { flatMessages, reworded, translationProblem } from "@/lib/domain/platform/message-shapes";
import { FORMATS } from "@/lib/messages/formats";
import type { Messages, Translate } from "@/lib/messages/types";
import { settings } from "./settings";

const DEFAULT_LOCALE = "en";

let loaded: Map<string, Messages> | undefined;

/** Every file in lib/messages is a language, so adding one takes no other change. */
export function packagedLanguages(): Map<string, Messages> {
  if (!loaded) {
    const folder = path.join(/* turbopackIgnore: true */ settings().root, "lib/messages");
    const files = readdirSync(folder).filter((file) => file.endsWith(".json"));
    const read = (file: string): Messages => JSON.parse(readFileSync(path.join(folder, file), "utf8")) as Messages;
    loaded = new Map(files.map((file) => [path.basename(file, ".json"), read(file)]));
  }
  return loaded;
}

// Next's bundles each have their own copy of this module.
const shared = globalThis as { fairseatLanguages?: { stamp: string; all: Map<string, Messages> } };

/** The package's languages with the district's own words over them, and the district's own languages. */
export const languages = (): Map<string, Messages> => shared.fairseatLanguages?.all ?? packagedLanguages();

/** Reads the district's translations again if they have changed. Where one is missing or no longer fits, the usual words stand. */
export async function refreshLanguages(): Promise<void> {
  const [row] = await db().select({ version: district.translationsVersion }).from(district);
  const stamp = `${settings().databaseUrl} ${row?.version}`;
  if (stamp === shared.fairseatLanguages?.stamp) return;
  const all = new Map(packagedLanguages());
  const english = new Map(flatMessages(all.get(DEFAULT_LOCALE)!));
  const stored = await db().select().from(translations).orderBy(translations.locale);
  const fitting = stored.filter(({ key, text }) => english.has(key) && !translationProblem(english.get(key)!, text));
  // English comes first, as a new language falls back on the district's own English.
  for (const locale of new Set([DEFAULT_LOCALE, ...fitting.map(({ locale }) => locale)])) {
    const own = new Map(fitting.filter((each) => each.locale === locale).map(({ key, text }) => [key, text]));
    all.set(
      locale,
      reworded(all.get(locale) ?? all.get(DEFAULT_LOCALE)!, (key) => own.get(key)),
    );
  }
  shared.fairseatLanguages = { stamp, all };
}

const REFRESH_MS = 2000;

/** Follows what is uploaded through any server, until the function it returns is called. */
export async function followLanguages(): Promise<() => Promise<void>> {
  await refreshLanguages();
  // While the database is down, the words last read go on serving.
  const timer = setInterval(() => refreshLanguages().catch(() => {}), REFRESH_MS);
  return async () => clearInterval(timer);
}

export function chooseLocale(chosen: string | null | undefined, acceptLanguage: string | null = null): string {
  const weight = (entry: string): number => Number(/;\s*q=([\d.]+)/.exec(entry)?.[1] ?? 1);
  const accepted = (acceptLanguage ?? "")
    .split(",")
    .filter((entry) => weight(entry) > 0)
    .sort((a, b) => weight(b) - weight(a))
    .map((entry) => entry.replace(/;.*/, "").trim())
    .flatMap((tag) => [tag, tag.replace(/-.*/, "").toLowerCase()]);
  return [chosen, ...accepted].find((locale) => locale && languages().has(locale)) ?? DEFAULT_LOCALE;
}

export function messagesFor(locale: string): Messages {
  return languages().get(chooseLocale(locale))!;
}

export function translatorFor(locale: string, timeZone = "UTC"): Translate {
  return createTranslator({ locale, timeZone, formats: FORMATS, messages: messagesFor(locale) });
}

/** For the office's pages. */
export const englishName = (locale: string): string =>
  new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(locale) ?? messagesFor(locale).language.name;
