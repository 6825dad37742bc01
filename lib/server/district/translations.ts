import "server-only";
import { and, eq, inArray, sql } from "drizzle-orm";
import { insertMany } from "@/db/bulk";
import { db, type Queryable, type Transaction } from "@/db/client";
import { district, translations } from "@/db/schema";
import { DISTRICT } from "@/lib/domain/access/access-rules";
import { InputError } from "@/lib/domain/platform/input-error";
import { flatMessages, translationProblem } from "@/lib/domain/platform/message-shapes";
import { optional, type OutputTable, required } from "@/lib/files/formats/columns";
import { type Limits, UPLOAD_LIMITS } from "@/lib/files/formats/limits";
import { MappedTable } from "@/lib/files/formats/mapped-table";
import { quoted } from "@/lib/files/formats/problems";
import type { SourceFile } from "@/lib/files/formats/source-file";
import { readTable } from "@/lib/files/formats/table";
import { type Actor, authorize } from "@/lib/server/access/actor";
import { recordAudit } from "@/lib/server/platform/audit";
import { englishName, languages, packagedLanguages, refreshLanguages } from "@/lib/server/platform/languages";

const COLUMNS = [
  required("language", "The language's tag, such as vi"),
  required("key", "Where the message is used"),
  required("english", "What it is a translation of"),
  required("translation", "Empty to use the usual words"),
  optional("note", "What needs a look"),
];
const LIMITS: Limits = {
  ...UPLOAD_LIMITS,
  bytes: 1_000_000,
  unpackedBytes: 20_000_000,
  workbookCells: 200_000,
  rows: 10_000,
};

const NOTES = {
  missing: "Not translated. Families read the English.",
  changed: "The English has changed since this was translated.",
  unfit: "The English has changed, and this no longer fits its placeholders. It is not used until it is mended.",
};
type Need = keyof typeof NOTES;

const HINTS: Record<string, string> = {
  "language.name": "The language’s own name for itself.",
  "language.direction": "ltr, or rtl if it is written from right to left.",
};

const packaged = (locale: string): Map<string, string> => new Map(flatMessages(packagedLanguages().get(locale) ?? {}));

/** As a cell reads once it has been through a spreadsheet and the reader. */
const asRead = (text = ""): string =>
  text
    .normalize("NFC")
    .replace(/[\p{Cf}\r]/gu, "")
    .trim();

function tagOf(typed: string): string | null {
  try {
    return /^[a-z]{2,3}(-[a-z\d]{2,8}){0,2}$/i.test(typed) ? Intl.getCanonicalLocales(typed)[0]! : null;
  } catch {
    return null;
  }
}
const TAG_HELP = "is not a language’s tag. Examples: vi, ht, zh-Hans, pt-BR.";

interface Line {
  key: string;
  english: string;
  text: string;
  /** The English that the district's own words were made from. */
  madeFrom: string | null;
  need: Need | null;
}

async function linesOf(locale: string, from: Queryable = db()): Promise<Line[]> {
  const usual = packaged(locale);
  const stored = new Map(
    (await from.select().from(translations).where(eq(translations.locale, locale))).map((row) => [row.key, row]),
  );
  return Array.from(packaged("en"), ([key, english]) => {
    const own = stored.get(key);
    if (!own)
      return { key, english, text: usual.get(key) ?? "", madeFrom: null, need: usual.has(key) ? null : "missing" };
    const need = translationProblem(english, own.text)
      ? "unfit"
      : asRead(own.english) === asRead(english)
        ? null
        : "changed";
    return { key, english, text: own.text, madeFrom: own.english, need };
  });
}

export interface LanguageSummary {
  locale: string;
  name: string;
  own: number;
  missing: number;
  outdated: Line[];
}

export async function listLanguages(actor: Actor): Promise<LanguageSummary[]> {
  authorize(actor, "oversee", DISTRICT);
  await refreshLanguages();
  return Promise.all(
    Array.from(languages().keys(), async (locale) => {
      const lines = await linesOf(locale);
      return {
        locale,
        name: englishName(locale),
        own: lines.filter(({ madeFrom }) => madeFrom !== null).length,
        missing: lines.filter(({ need }) => need === "missing").length,
        outdated: lines.filter(({ need }) => need === "changed" || need === "unfit"),
      };
    }),
  );
}

/** Every message, in a language that the district has or one that it wants. */
export async function translationSheet(actor: Actor, typedTag: string): Promise<OutputTable> {
  authorize(actor, "oversee", DISTRICT);
  const locale = tagOf(typedTag);
  if (!locale) throw new InputError(`${quoted(typedTag)} ${TAG_HELP}`);
  const noteOf = ({ key, need, madeFrom }: Line): string =>
    HINTS[key] ?? [need && NOTES[need], need && madeFrom && `It was: ${madeFrom}`].filter(Boolean).join(" ");
  return [
    COLUMNS.map(({ name }) => name),
    ...(await linesOf(locale)).map((line) => [locale, line.key, line.english, line.text, noteOf(line)]),
  ];
}

interface Sheet {
  locale: string;
  /** By key. Null gives the message back to the package. */
  rows: Map<string, { text: string; english: string } | null>;
  /** Rows for messages that this release does not have. */
  skipped: number;
}

async function readSheet(file: SourceFile): Promise<Sheet> {
  const table = new MappedTable(await readTable(file, COLUMNS, { limits: LIMITS }), COLUMNS);
  const english = packaged("en");
  const sheet: Sheet = { locale: "", rows: new Map(), skipped: 0 };
  let usual: Map<string, string> | undefined;
  table.eachRow((row) => {
    const [typedTag, key] = [row.require("language", row.text("language")), row.require("key", row.text("key"))];
    if (typedTag === null || key === null) return;
    const locale = tagOf(typedTag);
    if (!locale) return void row.refuse("language", `${quoted(typedTag)} ${TAG_HELP}`);
    if (locale !== (sheet.locale ||= locale))
      return void row.refuse("language", `The rows above are in ${sheet.locale}. A sheet holds one language.`);
    if (!english.has(key)) return void sheet.skipped++;
    if (sheet.rows.has(key)) return void row.refuse("key", `${key} is in an earlier row too. Delete one.`);

    const text = row.paragraphs("translation")?.replace(/\r\n?/g, "\n");
    const isOwn = text && asRead(text) !== asRead((usual ??= packaged(locale)).get(key));
    sheet.rows.set(key, isOwn ? { text, english: row.paragraphs("english") ?? english.get(key)! } : null);
    const problem =
      isOwn &&
      (key === "language.direction" && !/^(ltr|rtl)$/.test(text)
        ? "Write ltr or rtl."
        : translationProblem(english.get(key)!, text));
    if (problem) row.refuse("translation", problem);
  });
  table.log.throwIfRefused();
  return sheet;
}

async function changeTranslations<Value>(work: (tx: Transaction) => Promise<Value>): Promise<Value> {
  const value = await db().transaction(async (tx) => {
    await tx.update(district).set({ translationsVersion: sql`${district.translationsVersion} + 1` });
    return work(tx);
  });
  await refreshLanguages();
  return value;
}

/** Takes the whole sheet or none of it, and leaves alone the messages that it has no row for. Returns what it did. */
export async function uploadTranslations(actor: Actor, file: SourceFile): Promise<string> {
  authorize(actor, "manage", DISTRICT);
  const { locale, rows, skipped } = await readSheet(file);
  if (rows.size === 0) throw new InputError("No row has the key of a message. Start from a downloaded sheet.");
  const changed = await changeTranslations(async (tx) => {
    const before = await linesOf(locale, tx);
    await tx
      .delete(translations)
      .where(and(eq(translations.locale, locale), inArray(translations.key, [...rows.keys()])));
    await insertMany(
      tx,
      translations,
      [...rows].flatMap(([key, own]) => (own ? [{ locale, key, ...own }] : [])),
    );
    const after = await linesOf(locale, tx);
    if (after.some(({ key, text }) => key in HINTS && !text))
      throw new InputError("A new language needs the rows language.name and language.direction filled in.");
    const changed = after.filter(({ text }, index) => text !== before[index]!.text).length;
    await recordAudit(tx, actor, { action: "translations.uploaded", details: { locale, changed } });
    return changed;
  });
  const left = skipped > 0 ? ` Rows left out, as the portal has no message with their key: ${skipped}.` : "";
  return `Messages changed in ${englishName(locale)}: ${changed}.${left}`;
}

export async function removeTranslations(actor: Actor, locale: string): Promise<void> {
  authorize(actor, "manage", DISTRICT);
  await changeTranslations(async (tx) => {
    const { count } = await tx.delete(translations).where(eq(translations.locale, locale));
    if (count > 0) await recordAudit(tx, actor, { action: "translations.removed", details: { locale } });
  });
}
