import "server-only";
import { and, eq, lte, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { notices } from "@/db/schema";
import { asSerial, NotFound } from "@/lib/server/platform/errors";
import { settings } from "@/lib/server/platform/settings";
import { isSignedByTwilio } from "@/lib/server/platform/twilio";
import { recordStop } from "./text-consent";

const STOP_WORDS = ["STOP", "STOPALL", "UNSUBSCRIBE", "CANCEL", "END", "QUIT", "REVOKE", "OPTOUT"];
const START_WORDS = ["START", "YES", "UNSTOP"];

const CAUSES: Record<string, string> = {
  30003: "The phone could not be reached.",
  30005: "The number is unknown.",
  30006: "The number is a landline.",
  30007: "The carrier filtered the text out.",
};

/** Only a failure changes anything, so reports can come in any order. */
async function takeReport(query: URLSearchParams, fields: URLSearchParams): Promise<void> {
  if (!["failed", "undelivered"].includes(fields.get("MessageStatus") ?? "")) return;
  const code = (fields.get("ErrorCode") ?? "").replace(/\D/g, "");
  const failure = `${code} ${CAUSES[code] ?? "The text was not delivered."}`.trim();
  await db().transaction(async (tx) => {
    // A report can come before the sender has counted its try. It then waits for the row.
    const thisTry = and(
      eq(notices.id, asSerial(query.get("notice"))),
      eq(notices.channel, "text"),
      lte(notices.attempts, asSerial(query.get("try"))),
    );
    await tx
      .update(notices)
      .set({ sentAt: null, failedAt: sql`now()`, failure })
      .where(thisTry);
    if (code === "21610") await recordStop(tx, fields.get("To") ?? "", true);
  });
}

async function takeReply(fields: URLSearchParams): Promise<void> {
  // A messaging service names the keyword's meaning, which covers those that a district adds in other languages.
  const word = (fields.get("OptOutType") ?? fields.get("Body") ?? "").replace(/[^\p{L}]/gu, "").toUpperCase();
  if (![...STOP_WORDS, ...START_WORDS].includes(word)) return;
  await db().transaction((tx) => recordStop(tx, fields.get("From") ?? "", STOP_WORDS.includes(word)));
}

/** Takes Twilio's report on a notice, or a family's reply. To anyone else, this address does not exist. */
export async function takeTextCallback(path: string, fields: URLSearchParams, signature: string): Promise<void> {
  if (!isSignedByTwilio(path, fields, signature)) throw new NotFound();
  const query = new URL(path, settings().publicUrl).searchParams;
  await (query.has("notice") ? takeReport(query, fields) : takeReply(fields));
}
