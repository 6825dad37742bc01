import { expect, it } from "vitest";
import { db } from "@/db/client";
import { demoMail, translations } from "@/db/schema";
import { translationProblem } from "@/lib/domain/platform/message-shapes";
import { writeCsv, writeXlsx } from "@/lib/files/formats/write-table";
import { rememberLocale } from "@/lib/server/access/sessions";
import { sendNotices } from "@/lib/server/notices/send-notices";
import { chooseLocale, languages, messagesFor, translatorFor } from "@/lib/server/platform/languages";
import { ADMIN, child, guardian, school, seedRound } from "@/test/support/rounds";
import { useDatabase } from "@/test/support/use-database";
import { listLanguages, removeTranslations, translationSheet, uploadTranslations } from "./translations";

useDatabase();

const upload = async (rows, as = "csv") =>
  uploadTranslations(ADMIN, {
    name: `sheet.${as}`,
    bytes: as === "csv" ? Buffer.from(writeCsv(rows)) : await writeXlsx(rows),
  });

async function edited(tag, changes) {
  return (await translationSheet(ADMIN, tag)).map((row) => (row[1] in changes ? row.with(3, changes[row[1]]) : row));
}
const summary = async (tag) => (await listLanguages(ADMIN)).find(({ locale }) => locale === tag);
const VIETNAMESE = {
  "language.name": "Tiếng Việt",
  "language.direction": "ltr",
  "mail.results.subject": "Đã có kết quả ({district})",
};

it.each(["en", "es", "ar"])(
  "takes its own %s sheet back with nothing changed, and finds no fault in it",
  async (tag) => {
    const sheet = await translationSheet(ADMIN, tag);
    for (const as of ["csv", "xlsx"]) expect(await upload(sheet, as)).toMatch(/: 0\.$/);
    expect(await db().$count(translations)).toBe(0);
    expect(sheet.slice(1).filter(([, , english, text]) => translationProblem(english, text))).toEqual([]);
  },
);

it("corrects a language and adds one, whose notices then go in it", async () => {
  await upload(await edited("es", { "signIn.title": "Entrar" }), "xlsx");
  await upload(await edited("en", { "signIn.finish": "Go" }));
  expect(await upload(await edited("VI", VIETNAMESE))).toBe("Messages changed in Vietnamese: 3.");
  expect([
    translatorFor("es")("signIn.title"),
    translatorFor("vi")("signIn.finish"),
    chooseLocale(null, "vi-VN"),
  ]).toEqual(["Entrar", "Go", "vi"]);

  await rememberLocale((await guardian("ana@example.org")).userId, "vi");
  await seedRound({ state: "published", schools: [school("A", 1)], children: [child("Ana", ["A"])] });
  await sendNotices();
  expect(await db().select().from(demoMail)).toMatchObject([{ subject: "Đã có kết quả (Test District)" }]);

  await upload(await edited("es", { "signIn.title": "" }));
  await removeTranslations(ADMIN, "vi");
  expect([(await summary("es")).own, languages().has("vi")]).toEqual([0, false]);
});

it("refuses each broken row by its number, and takes nothing", async () => {
  const broken = {
    "language.direction": ["down", "ltr or rtl"],
    "signIn.codeLead": ["Enviamos a {correo}.", "{correo} is not in the English"],
    "signIn.linkLead": ["Pulse el botón.", "{email} is missing"],
    "signIn.title": ["Entrar {", "do not pair up"],
    "signIn.lead": ["<b>Hola</b>", "<b> is not in the English"],
    "mail.answerBy": ["Antes de {date, date, momento}.", "style that does not exist"],
    "mail.results.body": ["Para {child, date}.", "another kind of value"],
  };
  const sheet = await edited("es", {
    ...Object.fromEntries(Object.entries(broken).map(([key, [text]]) => [key, text])),
    "signIn.code": "Clave",
  });
  const { problems } = await upload(sheet, "xlsx").catch((error) => error);
  expect(Object.fromEntries(problems.map(({ row, message }) => [sheet[row - 1][1], message]))).toEqual(
    Object.fromEntries(Object.entries(broken).map(([key, [, words]]) => [key, expect.stringContaining(words)])),
  );
  await expect(upload(await edited("vi", { "signIn.code": "Mã" }))).rejects.toThrow("language.name");
  await expect(translationSheet(ADMIN, "../en")).rejects.toThrow("not a language’s tag");
  expect(await db().$count(translations)).toBe(0);
});

it("keeps translations through an upgrade, shows whose English has changed, and uses none that no longer fits", async () => {
  await db()
    .insert(translations)
    .values([
      { locale: "es", key: "signIn.title", text: "Entrar", english: "Log in" },
      { locale: "es", key: "signIn.finish", text: "Entrar como {name}", english: "Sign in as {name}" },
      { locale: "es", key: "signIn.gone", text: "Adiós", english: "Goodbye" },
    ]);
  expect((await summary("es")).outdated).toMatchObject([
    { key: "signIn.title", need: "changed", madeFrom: "Log in" },
    { key: "signIn.finish", need: "unfit" },
  ]);
  expect(messagesFor("es").signIn).toMatchObject({ title: "Entrar", finish: "Iniciar sesión" });
  await upload(await edited("es", { "signIn.finish": "Entrar" }));
  expect((await summary("es")).outdated).toEqual([]);
});
