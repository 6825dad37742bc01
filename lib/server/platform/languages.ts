import "server-only";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { createTranslator } from "use-intl/core";
import { FORMATS } from "@/lib/messages/formats";
import type { Messages, Translate } from "@/lib/messages/types";
import { settings } from "./settings";

const DEFAULT_LOCALE = "en";

let loaded: Map<string, Messages> | undefined;

/** Every file in lib/messages is a language, so adding one takes no other change. */
export function languages(): Map<string, Messages> {
  if (!loaded) {
    const folder = path.join(/* turbopackIgnore: true */ settings().root, "lib/messages");
    const files = readdirSync(folder).filter((file) => file.endsWith(".json"));
    const read = (file: string): Messages => JSON.parse(readFileSync(path.join(folder, file), "utf8")) as Messages;
    loaded = new Map(files.map((file) => [path.basename(file, ".json"), read(file)]));
  }
  return loaded;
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
